# %% [markdown]
# # Grading a class
#
# This notebook is for the instructor. It marks the hand-ins of any labs, and writes a gradebook,
# a page of feedback for each student, and a chart of the steps that the class missed. Nothing in
# a hand-in is run: every answer is worked out again here.
#
# The solver is open to students too, so a full score does not prove whose work it is. Use the
# marks to support honest work and to prepare an oral defence.

# %%
from reliability_kernel.workbook import open_grading

desk = open_grading()

# %% [markdown]
# ## The gradebook
#
# Give a folder of hand-ins, a zip exported from Moodle, or a sheet of answers typed from paper.
# An upload of over 10 MB may fail. Drag anything larger into the file list on the left, and
# type its path.
#
# The course file is optional. It sets the weights of the answers and names your roster, which
# lets the gradebook show who is missing and who solved another variant.

# %%
desk.show_gradebook()

# %% [markdown]
# Each graded answer is worth one point unless the course file says otherwise, and a column earns
# the share of its entries that are right. A step done rightly from the student's own earlier slip
# also earns its point. A status never changes a score: what to do about it is your decision.
#
# Written conclusions are not scored. Read them on the feedback pages or in the spreadsheet.

# %% [markdown]
# ## The key, and work on paper
#
# The key lists the answers to every variant, or to every student's personal variant if the course
# file turns those on. Choose HTML to print it.
#
# For work on paper, fill in a blank sheet with a row for each student, and grade it above. Type a
# whole column into one cell, with semicolons between the numbers.

# %%
desk.show_key_form()
