# %% [markdown]
# # Machine reliability: a workbook
#
# Open a notebook with a link below, choose **Run → Run All Cells**, and scroll back to its top.
# You need no Python: the code is there to be read, and the controls do the rest.

# %% [markdown] tags=["student"]
# In a lab, type your name, pick your variant, and work through the steps. Your answers are
# checked and saved as you type. The end of the notebook tells you which file to hand in and
# writes your report.

# %% [markdown] tags=["reference"]
# In these reference labs, pick any variant or type your own data, and every step is worked for
# you. `python workbook.py` opens the students' copies, which have answer fields.

# %% [markdown]
# ## Labs
#
# | Lab | What you find | Theory |
# |:--|:--|:--|
# | [RGR 1](labs/rgr1.ipynb) | Life from a complete test | Chapter 3 |
# | [RGR 2](labs/rgr2.ipynb) | Life from a test stopped at a set time | Chapters 3, 7 |
# | [RGR 3](labs/rgr3.ipynb) | Life from a multiply censored test | Chapters 3, 7 |
# | [RGR 4](labs/rgr4.ipynb) | Life from very few failures | Chapters 4, 7 |
# | [RGR 5](labs/rgr5.ipynb) | Lower bounds when nothing has failed | Chapters 4, 7 |
# | [Kharkiv](labs/kharkiv.ipynb) | Indices and the law of a batch of engines | Chapters 3, 4 |
# | [Mykolaiv 1](labs/mykolaiv1.ipynb) | The interval series and its moments | Chapter 2 |
# | [Mykolaiv 2](labs/mykolaiv2.ipynb) | The law of lives, and the sample size | Chapter 4 |
# | [Mykolaiv 3](labs/mykolaiv3.ipynb) | Indices of belts and tractors | Chapter 3 |
#
# ## The textbook
#
# These lessons follow A. N. Gots, *Reliability of Automobile and Tractor Engines*; you do not need
# the book. On your own, take them in this order, each with the labs beside it.
#
# | Order | Lesson | Then try |
# |--:|:--|:--|
# | 1 | [Chapter 1. Terms, and a glossary](textbook/chapter1.ipynb) | |
# | 2 | [Chapter 2. Probability](textbook/chapter2.ipynb) | Mykolaiv 1 |
# | 3 | [Chapter 3. Reliability indices](textbook/chapter3.ipynb) | RGR 1–3, Mykolaiv 3 |
# | 4 | [Chapter 4. Distribution laws](textbook/chapter4.ipynb) | Mykolaiv 2, Kharkiv |
# | 5 | [A case: defects of repaired diesels](textbook/diesel_defects.ipynb) | |
# | 6 | [Chapter 5. Design, production and service](textbook/chapter5.ipynb) | |
# | 7 | [Chapter 6. Loads and parts in service](textbook/chapter6.ipynb) | |
# | 8 | [Chapter 7. Testing](textbook/chapter7.ipynb) | RGR 4–5 |
#
# ## Tools
#
# - [Your own failure data](tools/own_data.ipynb): upload a spreadsheet and get a full analysis.
# - [Grading](tools/grading.ipynb): for instructors.
#
# ## Language
#
# The workbook opens in your system's language. To change it, stop the workbook and start it with
# one of these commands. Your answers carry over. The translations are model-written.
#
# - English: `python workbook.py start --lang en`
# - Українська: `python workbook.py start --lang uk`
# - Русский: `python workbook.py start --lang ru`
#
# Add `--reference` to see every lab solved for any variant.
