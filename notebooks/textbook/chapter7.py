# %% [markdown]
# # Chapter 7. Testing engines for reliability
#
# A new diesel must last 10000 hours, about five years on a farm. Production starts next year.
# How many engines must you test, how can you hurry them, and will the crankshaft hold?
#
# The lesson follows chapter 7 of A. N. Gots, *Reliability of Automobile and Tractor Engines*, and
# keeps its formula numbers. [Chapter 6](../textbook/chapter6.ipynb) explains the failures met
# here. **Illustrative** marks inputs that the book lacks. Choose **Run → Run All Cells** once.

# %%
import numpy as np
from scipy import stats

from reliability_kernel import fatigue, sample_size, torsion, tractor_duty, weibull
from reliability_kernel.workbook import (
    Axis,
    Band,
    Bars,
    Choice,
    Lesson,
    Line,
    Mark,
    Note,
    Points,
    Rule,
    Slider,
    Table,
    _,
    chart,
    five_plans,
    number,
)

lesson = Lesson("chapter7")

# %% [markdown]
# ## 1. Why test at all?
#
# On the drawing board there are only calculations and earlier engines to go by. With trial
# engines, bench tests take over. In production, field records add climates and misuse that no
# bench covers. Each source corrects the one before.
#
# Even a simple forecast needs a measurement. A part wears by 0.02 mm in 1500 h, and its limit is
# 0.14 mm. Steady wear is the case $\alpha = 1$ of the law $U = A t^\alpha$ for the wear $U$. But a
# loose part hammers and wears ever faster, so we also try an illustrative $\alpha = 1.3$.


# %%
def wear_life(time, wear, limit, alpha=1):
    return time * (limit / wear) ** (1 / alpha)


linear_wear_life = wear_life(1500, 0.02, 0.14)
lesson.show(
    {
        _("Life with steady wear, h"): linear_wear_life,
        _("Life with quickening wear, h"): round(wear_life(1500, 0.02, 0.14, 1.3)),
    }
)

# %% [markdown]
# Standards name six kinds of bench test:
#
# | Test | Checks |
# |---|---|
# | Preliminary | Trial engines |
# | Delivery | Assembly and adjustment |
# | Short periodic | Performance against the specification |
# | Long periodic | Freedom from failure, and stability |
# | Type | The effect of a change |
# | Certification | Compliance, as with emission limits |
#
# The engine is first run in (about 60 h before periodic tests) and warmed up. Torque and speed are
# measured to ±0.5 %. A **life test** goes on until parts reach their limit state.

# %% [markdown]
# Test and service still disagree, for four reasons: the wrong regime, an unknown conversion to
# service hours, different conditions, and incomplete information. A bench has no bumps or mud, and
# a few engines will not show rare failures.
#
# The **reproducibility index** is the number of failure modes found in tests over the number found
# in service. Imagine 20 modes: the first strikes 70 % of engines, and each next one is 0.7 times as
# likely. A mode is found if at least one tested engine shows it.

# %%
chances, engines = 0.7 ** np.arange(1, 21), np.array([1, 5, 25, 125])
modes_found = (1 - (1 - chances) ** engines[:, None]).sum(axis=1)
columns = {_("Engines tested"): engines, _("Expected index"): (modes_found / 20).round(2)}
lesson.show(Table.of(_("Reproducibility of failure modes (illustrative)"), columns))

# %% [markdown]
# ## 2. Planning a test
#
# Tests differ by load (normal or forced), setting (field, proving ground or bench), evaluation
# (against a reference, or alone) and duration (long or accelerated). A **determinative** test
# measures reliability, on at least 8 engines. A **control** test checks it against a requirement,
# on at least 5 tractors for 3000 h.
#
# A plan has three letters. N units start. A failed one is left out (U), or replaced or restored
# (R). The test ends when all have failed (N), at a set time (T), or at failure number r. A unit
# still running then is a **suspension**.

# %%
lesson.show(five_plans())

# %% [markdown]
# ### How many units?
#
# Five injection pumps all survive a test. Is their reliability at least 0.8? Pumps with exactly
# $P = 0.8$ would all pass with the chance $0.8^5 = 0.33$, so it may be luck.
#
# For the **confidence** $\beta$, luck must be no likelier than $1 - \beta$. This needs no law of
# life, so it is called **non-parametric**. A single failure voids the proof.
#
# $$P^N \le 1 - \beta; \qquad N \ge \frac{\ln(1 - \beta)}{\ln P}$$
#
# The book's example 37 asks for $P = 0.8$ at $\beta = 0.9$.


# %%
def units_needed(reliability, confidence):
    return np.log(1 - confidence) / np.log(reliability)


pumps_unrounded = units_needed(0.8, 0.9)
pumps = sample_size.without_failures(0.8, 0.9)
confidence_with_ten = 1 - 0.8**10
lesson.show(
    {
        _("By the formula"): round(pumps_unrounded, 2),
        _("Pumps to test"): pumps,
        _("Confidence with only 10 pumps"): round(confidence_with_ten, 3),
    }
)

# %% [markdown]
# The book's coarse table gives 10 pumps, which is just too few. Always round up. Here is that
# table recomputed, with the printed entries in brackets; the printed 50 is a misprint.

# %%
printed_units = {
    0.5: ["–", "–", "–", 7],
    0.8: [8, 10, 13, 50],
    0.9: [15, 21, 30, 44],
    0.95: [30, 40, 60, 85],
    0.98: [75, 120, 140, 230],
    0.99: [150, 220, 280, 430],
    0.995: [330, 430, 600, 800],
}
columns = {"$P$": list(printed_units)}
for i, beta in enumerate([0.8, 0.9, 0.95, 0.99]):
    columns[f"β = {number(beta)}"] = [
        f"{sample_size.without_failures(p, beta)} ({row[i]})" for p, row in printed_units.items()
    ]
lesson.show(Table.of(_("Units that must all survive"), columns))

# %% [markdown]
# **Parametric** sizing assumes a law. To find a mean life, choose the **precision** $\delta$, a
# relative error, and the confidence of staying within it. Safety parts need $\delta \le 0.05$ and
# $\beta \ge 0.95$; for others, 0.1–0.2 and 0.8–0.9 will do.
#
# The book gives no formula. For a normal law with the coefficient of variation $v$, here an
# illustrative 0.3, we add the usual one. Student's quantile $t$ is a normal quantile, widened
# because the scatter too is estimated. Take it at the level $(1 + \beta)/2$ with $N - 1$ degrees
# of freedom. Since it depends on $N$, we search.
#
# $$N \ge (t v / \delta)^2$$


# %%
def units_for_mean(cv, error, confidence):
    n = np.arange(2, 1000)
    t = stats.t.ppf((1 + confidence) / 2, n - 1)
    return n[n >= (t * cv / error) ** 2][0]


lesson.show(
    {
        _("Units for an ordinary part (δ = 0.1; β = 0.8)"): units_for_mean(0.3, 0.1, 0.8),
        _("Units for a safety part (δ = 0.05; β = 0.95)"): units_for_mean(0.3, 0.05, 0.95),
    }
)

# %% [markdown]
# ## 3. Accelerated tests
#
# There are seven ways to hurry:
#
# 1. Run round the clock, or load more often.
# 2. Keep only the heavy regimes of service.
# 3. Raise loads above the service level.
# 4. Load in a different way, as by thermal shock or dust.
# 5. Extrapolate a sign of condition, such as oil burn.
# 6. Measure early wear and apply a wear law.
# 7. Use a special working cycle, such as a late injection that cokes nozzles.
#
# The **failure mechanism must stay the same**. We also assume that the law of life keeps its form
# and only shrinks in time, which needs checking.

# %% [markdown]
# The **acceleration factor** $K_1$ is running time in service over running time on test, to the
# same damage. $K_2$ is that ratio in calendar time: a tractor works about 2000 h a year, a bench
# 500–800 h a month. The conversion factor $K_p$ counts the test cycles worth one service hour.
#
# Piston rims that last 6000 h in service crack after 125 h of load cycles, each 44 s long.

# %%
rim_factor = 6000 / 125
rim_cycles = 125 * 3600 / 44
calendar_factor = rim_factor * 650 * 12 / 2000
lesson.show(
    {
        "$K_1$": rim_factor,
        _("$K_2$, at 650 h a month"): round(calendar_factor),
        _("Cycles in the test"): round(rim_cycles),
        "$K_p$": round(rim_cycles / 6000, 1),
    }
)

# %% [markdown]
# A factor is an estimate with its own scatter, and each part and kind of damage has its own.
# Komatsu's cycle speeds up failures 6–9 times, but wear only 1.2–4.7 times. A thinned piston ring
# land gives 25, and nozzle coking 70–80. Dust wears liners in 90–160 h as much as 120000–150000 km.
#
# The NIKTID institute's cycles give 10 for row-crop tractors, 8 for general-purpose and forestry
# ones, 7 for industrial ones and 4 for combines. They raise speed and fuel by 5 %, and
# last 350 s for tractors. A combine's cycle takes 1080 s, and its design life is 3000 h.

# %%
head_factor = 8000 / 100
cavitation_factors = np.array([6000, 8000]) / 150
combine_hours = 3000 / 4
combine_cycles = combine_hours * 3600 / 1080
lesson.show(
    {
        _("Factor for head cracks, 8000 h against 100 h"): head_factor,
        _("Factors for liner cavitation, 6000–8000 h against 150 h"): cavitation_factors.round(),
        _("Bench time for a combine diesel, h"): combine_hours,
        _("Cycles in the test"): combine_cycles,
    }
)

# %% [markdown]
# Test cycles swing between extremes. Leyland runs three ever harder 500 h stages, broken by stops
# and idling. Fiat alternates idle and full load each minute, with coolant at 30 or 90 °C.
# Avtodizel heats a head at rated power for 25 min and then chills it. Here are three more in full.

# %%
komatsu_steps = np.array([30, 300, 30]) / 60
petrol_steps = np.array([5, 140, 20, 10, 5])
diesel_steps = np.array([60, 300, 210, 90, 60]) / 60
regimes = [_("Idle"), _("Rated power or above"), _("Peak torque"), _("Overspeed, no load")]
columns = {
    _("Regime"): [*regimes, _("Idle"), _("Whole cycle")],
    _("Komatsu"): [*komatsu_steps[:2], None, None, komatsu_steps[2], komatsu_steps.sum()],
    _("NAMI, petrol"): [*petrol_steps, petrol_steps.sum()],
    _("NAMI, diesel"): [*diesel_steps, diesel_steps.sum()],
}
lesson.show(Table.of(_("Steps of test cycles, min"), columns))

# %% [markdown]
# Too few engines? With a Weibull law of known shape, a longer test can replace them, as in
# [RGR 5](../labs/rgr5.ipynb). We assume an illustrative coefficient of variation of 0.4.
#
# **Explore.** Show that 90 % of engines last 10000 h, with no failure on test. You have five
# benches and six months. Which helps more: twice the engines, or twice the acceleration?


# %%
@lesson.explore(
    reliability=Slider(_("Reliability P"), 0.8, 0.99, 0.9, 0.01),
    confidence=Slider(_("Confidence β"), 0.8, 0.99, 0.9, 0.01),
    units=Slider(_("Engines, each on its own bench"), 1, 30, 5),
    factor=Slider(_("Acceleration factor K₁"), 1, 10, 4),
)
def planner(reliability, confidence, units, factor):
    shape, counts = weibull.shape_from_cv(0.4), np.arange(1, 31)
    proved = [weibull.zero_failure_factor(n, shape, reliability, confidence) for n in counts]
    months = 10000 / np.array(proved) / factor / 650
    lawless = sample_size.without_failures(reliability, confidence)
    yield {
        _("Months on the bench, at 650 h a month"): round(months[units - 1], 1),
        _("Engines needed with no law assumed"): lawless,
    }
    x, y = Axis(_("Engines tested"), low=0), Axis(_("Test length, months"), low=0)
    layers = [Line(counts, months), Mark(units, months[units - 1])]
    yield chart(_("Engines against time"), x, y, *layers, height=2)


# %% [markdown]
# <details><summary>What you should see</summary>
#
# Five engines need 6.6 months. Ten need 5.1, while twice the acceleration halves the time. With no
# law assumed you would need 22 engines: the assumption buys a lot, and must be justified.
#
# </details>

# %% [markdown]
# ## 4. The life of a damper
#
# A torsional damper turns vibration into heat. The book supposes that it fails once the energy
# absorbed reaches a limit. That limit is normal, with a deviation $s$ of up to 0.2 of its mean, so
# it lies within $\bar{W} \pm z s$, where $z$ is the normal quantile. For nine dampers in ten, $z$
# is 1.645, which gives 67–133 % of the mean.
#
# Forcing the engine hardly ages a damper, which keeps the vibration small at any load. So it is
# shaken on a rig tuned to the engine's natural frequency. The book's rig is a chain of four
# inertias (kg·m²) and three springs (N·m/rad); the first spring is an exchangeable torsion bar.

# %%
rig_inertias = [0.5632, 0.1295, 1.6043, 0.0792]
rig_stiffnesses = [5.340e5, 30.96e5, 18.73e6]
rig_frequencies = torsion.natural_modes(rig_inertias, rig_stiffnesses).frequencies
lesson.show({_("Natural frequencies of the rig, Hz"): rig_frequencies.round(1)})

# %% [markdown]
# The shaking comes from 24 planet gears of radius $r$, each with a mass $m$ set $\rho$ off centre.
# Their carrier turns at $\omega_v$, and the sun gear, of radius $R$, at $\omega_k$; the planets
# spin at $\omega_c$. The centripetal and Coriolis accelerations, $\rho \omega_c^2$ and
# $2 \omega_v \omega_c \rho$, make a pulsing torque. The planets sit in two rows, and shifting one
# row by the angle $\gamma$ sets the torque's amplitude $M$ (illustrative inputs):
#
# $$\omega_c = \frac{\omega_v (R + r) + \omega_k R}{r} \qquad (7.1)$$
#
# $$M = 24 m \rho \omega_c (\omega_c + 2 \omega_v)(R + r) \cos\frac{\gamma}{2} \qquad (7.5)$$


# %%
def exciter_torque(shift, mass=0.05, offset=0.015, sun=0.12, planet=0.03, carrier=10, drive=250):
    spin = (carrier * (sun + planet) + drive * sun) / planet
    force = mass * offset * spin * (spin + 2 * carrier)
    return 24 * force * (sun + planet) * np.cos(np.radians(shift) / 2)


torques = exciter_torque(np.array([0, 90, 150]))
lesson.show({_("Torque at shifts of 0°, 90° and 150°, N·m"): torques.round()})

# %% [markdown]
# At resonance only damping limits the amplitude $A$ of the shaft's nose. Let $M$ be the exciting
# torque, $\omega$ its angular frequency, $a_i$ the relative swings of the cranks, and $\xi$ a
# cylinder's damping. The cylinders fire in turn, so the upper sum adds the swings as vectors, each
# with its phase:
#
# $$A = \frac{M \left|\sum \vec{a}_i\right|}{\xi \omega \sum a_i^2 + X} \qquad (7.6;\ 7.7)$$
#
# A viscous damper with the ring inertia $I_0$ adds $X = \xi_0 I_0 \omega^2$. A rubber one, whose
# ring swings by $a_0$, adds $X = k \xi_0 \omega (a_0 - 1)^2$ at the harmonic of order $k$. Each has
# its own damping coefficient $\xi_0$. Our illustrative engine resonates at 200 Hz.

# %%
omega, exciting_torque, cylinder_damping = 2 * np.pi * 200, 50, 5
sum_of_swings, sum_of_squares = 4, 3.2
viscous_damping, ring_inertia = 0.5, 0.1
rubber_damping, order, ring_swing = 4, 6, 2.5

viscous = viscous_damping * ring_inertia * omega**2
rubber = order * rubber_damping * omega * (ring_swing - 1) ** 2
added = np.array([0, viscous, rubber])
swings = exciting_torque * sum_of_swings / (cylinder_damping * omega * sum_of_squares + added)
lesson.show({_("Amplitude with no, a viscous and a rubber damper, mrad"): (1000 * swings).round(1)})

# %% [markdown]
# One cycle absorbs $\pi I_0 \omega^2 A^2 k$. The book leaves this $k$ undefined; we take the
# viscous $\xi_0$, as (7.7) suggests. At the frequency $f$ an hour holds $3600 f$ cycles, and
# $\omega = 2 \pi f$, so the energy per hour is
#
# $$W_h = 14400 \pi^3 I_0 f^3 A^2 k \qquad (7.8)$$
#
# In the test time $T_s$ the rig must deliver the energy of a whole service life $T_r$. At the same
# frequency, everything cancels except the amplitudes on the rig, $A_s$, and on the engine:
#
# $$K = T_r / T_s = (A_s / A)^2 \qquad (7.10;\ 7.11)$$


# %%
def hourly_energy(frequency, amplitude, ring=ring_inertia, k=viscous_damping):
    return 3600 * frequency * np.pi * ring * (2 * np.pi * frequency * amplitude) ** 2 * k


service_energy = 10000 * hourly_energy(200, swings[1])
amplitude_ratio = np.sqrt(9)
lesson.show(
    {
        _("Energy in 10000 h (illustrative), GJ"): round(service_energy / 1e9, 1),
        _("Amplitude ratio for the ninefold acceleration in the book"): amplitude_ratio,
    }
)

# %% [markdown]
# A few dampers give only a rough mean. For its bounds the book turns to a Weibull law, with the
# scale $W_0$ and a known shape $m$. We assume the shape that has $v = 0.2$. The chance of surviving
# the energy $W$ is
#
# $$P(W) = \exp[-(W / W_0)^m] \qquad (7.14)$$
#
# Let $\bar{W}$ be the mean of this law, fitted to $N$ dampers. At the confidence $\beta$, the
# quantile of $\chi^2$ with $2N$ degrees of freedom and the area $p$ to its left gives the lower
# bound for $p = (1 + \beta)/2$, and the upper for $p = (1 - \beta)/2$:
#
# $$W_p = \bar{W} \left(\frac{2N}{\chi^2_p(2N)}\right)^{1/m} \qquad (7.12)$$
#
# **Explore.** Tune the rig to 200 Hz. What amplitude fits 10000 h into one month, 650 h? How many
# dampers fix the mean to within 10 % on both sides?


# %%
def bound_factor(dampers, level):
    return (2 * dampers / stats.chi2.ppf(level, 2 * dampers)) ** (1 / weibull.shape_from_cv(0.2))


@lesson.explore(
    bar=Slider(_("Stiffness of the torsion bar, kN·m/rad"), 300, 1200, 534, 20),
    ratio=Slider(_("Amplitude, rig over engine"), 1, 5, 3, 0.25),
    dampers=Slider(_("Dampers tested"), 1, 20, 3),
)
def damper_bench(bar, ratio, dampers):
    frequency = torsion.natural_modes(rig_inertias, [bar * 1e3, *rig_stiffnesses[1:]]).frequencies
    hours = service_energy / hourly_energy(frequency[0], ratio * swings[1])
    n = np.arange(1, 21)
    low, high = 100 * bound_factor(n, 0.95), 100 * bound_factor(n, 0.05)
    if abs(frequency[0] - 200) > 2:
        yield Note(_("The rig is not tuned to the engine's 200 Hz."), "caution")
    yield {
        _("Rig frequency, Hz"): round(frequency[0], 1),
        _("Test length, h"): round(hours),
        _("Bounds, % of the mean"): np.round([low[dampers - 1], high[dampers - 1]], 1),
    }
    x, y = Axis(_("Dampers tested"), whole=True), _("Share of the estimate, %")
    layers = [Band(n, low, high), Rule(y=100), Rule(x=dampers, style=1)]
    yield chart(_("Bounds of the mean failure energy, β = 0.9"), x, y, *layers, height=1.8)


# %% [markdown]
# <details><summary>What you should see</summary>
#
# A bar of about 840 kN·m/rad tunes the rig. Four times the amplitude then takes about 630 h. The
# upper bound is the slower to close, and needs 12 dampers.
#
# </details>

# %% [markdown]
# ## 5. The fatigue curve of a crankshaft
#
# On the bending rig, two weights of mass $m$ spin at the radius $r$. Each pulls with the force
# $P = m r \omega^2$ on an arm of length $l$ clamped to the shaft. They bend it to and fro with the
# moment $M = 2 P l \sin \omega t$, known to 2–3 %.
#
# A crack lowers the natural frequency $\omega_0$. The swing is proportional to
# $1/|1 - (\omega/\omega_0)^2|$, and the test stops when it has grown by 15 %. Must the rig run
# below or above resonance? We try both, with illustrative weights and a 4 % fall in $\omega_0$.

# %%
weight, radius, spin, arm = 0.5, 0.05, 253, 0.6
rig_moment = 2 * weight * radius * spin**2 * arm
tuning = np.array([0.8, 1.25])
swing_change = abs(1 - tuning**2) / abs(1 - (tuning / 0.96) ** 2) - 1
lesson.show(
    {
        _("Bending moment, N·m"): round(rig_moment),
        _("Change of swing below and above resonance, %"): (100 * swing_change).round(),
    }
)

# %% [markdown]
# Only below resonance does a crack raise the swing, although the book says above.
#
# Real D-144 shafts were bent with 1925 N·m. Their webs have the width $b$ of 120.45 mm and the
# thickness $h$ of 26 or 28 mm. The journals, with the diameters $d_1$ and $d_2$ of 69 and 64 mm,
# lie the crank radius $r$ of 60 mm apart. A crack runs slantwise across their **overlap**
# $\Delta$. That section has the height $h_1$, the section modulus $W$ and the stress $\sigma$:
#
# $$\Delta = \frac{d_1 + d_2}{2} - r; \qquad h_1 = \sqrt{h^2 + \Delta^2} \qquad (7.29;\ 7.30)$$
#
# $$W = \frac{b h_1^2}{6}; \qquad \sigma = \frac{M}{W} \qquad (7.31)$$


# %%
def web_section(overlap, thickness=(26, 28), width=120.45, moment=1925):
    height = np.hypot(thickness, overlap)
    modulus = width * height**2 / 6 / 1000
    return height, modulus, moment / modulus


stated_overlap = (69 + 64) / 2 - 60
header = [_("Overlap, mm"), _("h, mm"), _("h₁, mm"), _("W, cm³"), _("σ, MPa")]
rows = [
    [overlap, h, *np.round(web_section(overlap, h), 2)]
    for overlap in (stated_overlap, 7.5)
    for h in (26, 28)
]
lesson.show(Table.from_rows(_("Stress in the webs of the D-144"), header, rows))

# %% [markdown]
# The stated journals give an overlap of 6.5 mm, but the book's 131.0 and 115.0 MPa need about
# 7.5 mm. We go on with its stresses. Fatigue lives scatter widely; with outliers removed, the thin
# webs lasted 334230 cycles on average, and the thick ones 718120.
#
# The **fatigue curve** links the stress $\sigma$ to the life $N$ in cycles. It is a straight line
# in logarithms, so two points fix its exponent $m$ and its constant $C$. At the **knee**,
# $2 \cdot 10^6$ cycles, it levels off at the **endurance limit** $\sigma_k$.
#
# $$\sigma^m N = C; \qquad m = \frac{\lg(N_2/N_1)}{\lg(\sigma_1/\sigma_2)} \qquad (7.27)$$

# %%
exponent = np.log10(718120 / 334230) / np.log10(131.0 / 115.0)
constant = 131.0**exponent * 334230
endurance_limit = (constant / 2e6) ** (1 / exponent)
reduction_factor = 400 / endurance_limit
gap_to_chart = 100 * (reduction_factor / 3.98 - 1)
fillet_ratio = 4 / 28
lesson.show(
    {
        "$m$": round(exponent, 2),
        "$C$": number(constant, 3),
        _("Endurance limit of the shaft, MPa"): round(endurance_limit, 1),
        _("Reduction factor, from 400 MPa"): round(reduction_factor, 2),
        _("Fillet radius over web thickness"): round(fillet_ratio, 3),
        _("Gap to the handbook's 3.98, %"): round(gap_to_chart),
    }
)

# %% [markdown]
# A smooth specimen of this steel endures 400 MPa. Notch, size and surface cut that fourfold, as a
# handbook chart predicts for this fillet. The fillet matters most: a radius of 4 mm gave 743118
# cycles, and one of 2.5 mm only 134915.
#
# The book prints $m = 5.93$, $C = 6.14 \cdot 10^{16}$ and 93.18 MPa. Do they agree with each other?

# %%
limit_from_printed_constants = (6.14e16 / 2e6) ** (1 / 5.93)
factor_from_printed_limit = 400 / 93.18
lesson.show(
    {
        _("Limit from the printed m and C, MPa"): round(limit_from_printed_constants, 1),
        _("Reduction factor from the printed limit"): round(factor_from_printed_limit, 2),
    }
)

# %% [markdown]
# They do not: the printed $C$ is wrong. The conclusion that test and handbook agree still holds.
#
# ## 6. Crankshaft life in service
#
# The rig used one load, but a tractor uses many. The book divides its work into 19 sectors, each
# with a relative speed $\bar{\omega}_i$, a relative torque $\bar{M}_i$ and a share of time $f_i$.
#
# Take the D-120 diesel in a light wheeled tractor. At its rated speed $n_n$ of 2000 rpm, the worst
# web bears a bending moment $M_n$ of 895 N·m. We work with moments, which unlike stresses need no
# correction factors.
#
# $$\omega_i = \frac{\pi n_n}{30} \bar{\omega}_i; \qquad M_i = M_n \bar{M}_i \qquad (7.18;\ 7.19)$$

# %%
relative_speed, relative_torque = tractor_duty.sectors()
duties = tractor_duty.time_shares()
time_shares = duties["wheeled_6kN"]
speeds = np.pi * 2000 / 30 * relative_speed
moments = 895 * relative_torque
weighted_speeds = time_shares * speeds
columns = {
    "$i$": range(19),
    _("$f_i$, %"): 100 * time_shares,
    _(r"$\omega_i$, rad/s"): speeds.round(1),
    _(r"$f_i \omega_i$, rad/s"): weighted_speeds.round(3),
    _("$M_i$, N·m"): moments,
}
lesson.show(Table.of(_("The duty of the D-120 crankshaft"), columns))

# %% [markdown]
# A four-stroke engine loads the web once in two revolutions, so an hour holds $900 \omega_i / \pi$
# cycles (7.16).
#
# Even the largest of these moments gives only 61 MPa in a thick web, below the endurance limit.
# Will the shaft last for ever? The **Corten–Dolan** rule says no: it continues the sloping line
# past the knee, so every cycle does lasting damage, and the damage adds up.
#
# If the moment $M_1$ breaks the shaft in $N_1$ cycles, and $\alpha_i$ is the share of cycles at
# $M_i$, the life in cycles and in hours is
#
# $$N_g = \frac{N_1}{\sum \alpha_i (M_i / M_1)^d} \qquad (7.15)$$
#
# $$T = \frac{\pi N_g}{900 \sum f_i \omega_i} \qquad (7.17)$$
#
# The exponent $d$ belongs to the material; for steel it is 6.2–6.9, on average 6.57. First we
# follow the book, which puts $\alpha_i = f_i$.


# %%
def cycles_per_hour(speed):
    return 3600 * speed / (2 * np.pi) / 2


rates = cycles_per_hour(speeds)
harm = (moments / 1925) ** 6.57
book_cycles = 718120 / np.sum(time_shares * harm)
book_hours = book_cycles / np.sum(time_shares * rates)
lesson.show({_("Life, cycles"): number(book_cycles, 3), _("Life, h"): round(book_hours)})

# %% [markdown]
# The book prints 23937 h, one digit wrong. But there is a deeper slip: a share of *time* is not a
# share of *cycles*. Idling takes a quarter of the time but, being slow, only a ninth of the cycles.
# The right weights are
#
# $$\alpha_i = \frac{f_i \omega_i}{\sum f_j \omega_j}$$

# %%
cycle_shares = weighted_speeds / weighted_speeds.sum()
life_cycles = 718120 / np.sum(cycle_shares * harm)
life_hours = life_cycles / np.sum(time_shares * rates)
lesson.show({_("Life, cycles"): number(life_cycles, 3), _("Life, h"): round(life_hours)})

# %% [markdown]
# So the rule really gives **18506 h**, a fifth less. The package does the same in one call, so we
# can put this shaft into all seven classes of tractor, named by their drawbar pull.
#
# A caution: the book's time shares do not add up to 100 %. We use them as printed, and also show
# the life with them rescaled.


# %%
def crankshaft_life(shares, d=6.57, load=1.0, weighting="cycles"):
    curve = fatigue.Curve(exponent=d, amplitude=1925, cycles=718120)
    return fatigue.corten_dolan(curve, load * moments, rates, shares, weighting=weighting)


tractors = {f"wheeled_{p}kN": _("Wheeled, {pull} kN", pull=p) for p in (6, 14, 30, 50)}
tractors |= {f"tracked_{p}kN": _("Tracked, {pull} kN", pull=p) for p in (20, 30, 40)}
duty_totals = {name: 100 * f.sum() for name, f in duties.items()}
class_lives = {name: crankshaft_life(f).hours for name, f in duties.items()}
rescaled_lives = {name: crankshaft_life(f / f.sum()).hours for name, f in duties.items()}
header = [_("Tractor"), _("Sum of shares, %"), _("Life, h"), _("Life if rescaled, h")]
rows = [
    [label, duty_totals[name], round(class_lives[name]), round(rescaled_lives[name])]
    for name, label in tractors.items()
]
lesson.show(Table.from_rows(_("One crankshaft in seven duties"), header, rows))

# %% [markdown]
# Will our crankshaft hold for 10000 h? By this rule, the average shaft will in a light wheeled
# tractor, but not in a tracked one.
#
# **Explore.** Which sectors do the damage? Then switch to the book's weighting. It claims ±660 h,
# under 3 %. What does an error of 3 % in the load do, and what does the range of $d$?


# %%
@lesson.explore(
    tractor=Choice(_("Tractor"), tractors),
    weighting=Choice(_("Weights"), {"cycles": _("Cycles (right)"), "time": _("Time (the book)")}),
    d=Slider(_("Exponent d"), 6.2, 6.9, 6.57, 0.05),
    load=Slider(_("Bending moment, % of the calculated one"), 80, 120, 100),
)
def service_life(tractor, weighting, d, load):
    shares, sector = duties[tractor], np.arange(19)
    life = crankshaft_life(shares, d, load / 100, weighting)
    yield {
        _("Life, h"): round(life.hours),
        _("Time in sectors 13–18, %"): round(100 * shares[13:].sum()),
        _("Damage in sectors 13–18, %"): round(100 * life.damage_shares[13:].sum()),
    }
    yield chart(
        _("Where the time goes, and where the damage is done"),
        Axis(_("Sector, in order of rising torque"), ticks=[(i, str(i)) for i in sector]),
        _("Share, %"),
        Bars(sector - 0.2, 100 * shares, _("Running time"), width=0.4),
        Bars(sector + 0.2, 100 * life.damage_shares, _("Damage"), width=0.4),
    )


# %% [markdown]
# <details><summary>What you should see</summary>
#
# Sectors 13–18 take 15 % of the time and do 83 % of the damage. With the book's weights, 3 % in
# load moves life between 18889 and 28019 h, and $d$ between 16452 and 30780 h. Trust the first
# digit at best.
#
# </details>

# %% [markdown]
# ### Linear damage
#
# A second method uses the shaft's own curve, with its knee at the moment $M_0$ and $N_0$ cycles.
# The moment $M_i$ alone would break it in $N_i$ cycles, so $n_i$ such cycles use up the share
# $n_i/N_i$ of its life. It breaks when these shares add up to $a_p$:
#
# $$N_i = N_0 (M_0 / M_i)^m; \qquad \sum \frac{n_i}{N_i} = a_p \qquad (7.20;\ 7.22)$$
#
# Counting the cycles by (7.16) turns this into a life in hours:
#
# $$T = \frac{\pi N_0 a_p}{900 \sum f_i \omega_i (M_i / M_0)^m} \qquad (7.26)$$
#
# The plain rule has $a_p = 1$. Mixed loads do more harm than that, so the book corrects it:
#
# $$a_p = \sum \alpha_i \frac{M_i}{M_0} \qquad (7.24)$$
#
# Treat this with caution: the usual rule, Kogaev's, divides by the *largest* moment of the duty.
# The book has no example, so we try all three on our data.

# %%
shaft_curve = fatigue.Curve(exponent, amplitude=1925, cycles=718120)
knee_moment = shaft_curve.amplitude_at(2e6)
mean_moment = np.sum(cycle_shares * moments)
damage_limits = [1, mean_moment / knee_moment, mean_moment / moments.max()]
linear_lives = [
    fatigue.linear_damage(shaft_curve, moments, rates, time_shares, limit=limit).hours
    for limit in damage_limits
]
columns = {
    _("Rule"): [_("Plain"), _("As printed"), _("By the largest moment")],
    "$a_p$": np.round(damage_limits, 3),
    _("Life, h"): np.round(linear_lives),
}
lesson.show(
    {_("Moment at the knee, N·m"): round(knee_moment)},
    Table.of(_("Life by linear damage, with every cycle counted"), columns),
)

# %% [markdown]
# The book's other variant adds up damage only for moments above the knee. Its limit uses the sum
# $\zeta$, taken over the moments above $0.5 M_0$:
#
# $$a_p = \frac{\zeta M_i - 0.5 M_0}{M_i - 0.5 M_0}; \qquad
# \zeta = \sum \alpha_i \frac{M_i}{M_0} \qquad (7.22;\ 7.23)$$
#
# Here no moment is above the knee, so this variant sets no limit to life. It is doubtful too: the
# book does not say which $M_i$ to put into $a_p$, and the largest makes it negative. The choice of
# rule outweighs any rounding. And though called probabilistic, the method gives no scatter.
#
# **Explore.** The curve rests on two close points. The mean of 718120 cycles is doubtful, as the
# best result in the book's table is only 743118. Lower it to 600 thousand. What happens to the
# life? Does the overlap matter as much? Stresses are unrounded here, which alone changes $m$.


# %%
@lesson.explore(
    thin=Slider(_("Life of the thin webs, thousand cycles"), 200, 450, 334, 10),
    thick=Slider(_("Life of the thick webs, thousand cycles"), 500, 900, 718, 10),
    overlap=Slider(_("Overlap, mm"), 5, 10, 7.5, 0.5),
)
def two_points(thin, thick, overlap):
    _height, modulus, stresses = web_section(overlap)
    lives = [1000 * thin, 1000 * thick]
    curve = fatigue.fit_curve(stresses, lives)
    limit = curve.amplitude_at(2e6)
    life = fatigue.linear_damage(curve, moments / modulus[1], rates, time_shares)
    yield {
        "$m$": round(curve.exponent, 2),
        _("Endurance limit of the shaft, MPa"): round(limit, 1),
        _("Life by the plain linear rule, h"): round(life.hours),
    }
    stress = [curve.amplitude_at(1e5), limit, limit]
    yield chart(
        _("The fatigue curve through two points"),
        Axis(_("Life, million cycles"), log=True),
        Axis(_("Stress amplitude, MPa"), log=True),
        Line([0.1, 2, 10], stress, _("Fatigue curve")),
        Points([thin / 1000, thick / 1000], stresses, _("Test means")),
        Rule(y=moments.max() / modulus[1], label=_("Highest stress in service")),
    )


# %% [markdown]
# <details><summary>What you should see</summary>
#
# A sixth off one mean cuts the life about fourfold, because the line is extended far below the
# tested stresses. The overlap matters much less. Test at widely spaced loads.
#
# </details>

# %% [markdown]
# ## 7. Rigs for thermal fatigue
#
# D-240 pistons were heated by a gas flame to 375 °C and sprayed down to 225 °C. Rim cracks of
# 0.5–1 mm appeared after 600–700 cycles, and the longest reached 13 mm. They grew by opening, not
# by shearing, in three stages: start, fast growth and slowing. Their total length fits
#
# $$L = 253 \exp(-3375 / N)$$
#
# The unit is presumably the millimetre. Growth is fastest at half of 3375 cycles. The book gives
# neither the range of the fit nor a conversion to service hours.


# %%
def crack_length(cycles):
    return 253 * np.exp(-3375 / cycles)


piston_cycle_seconds = 39 + 9
steepest_at = 3375 / 2
steepest_growth = crack_length(steepest_at) * 3375 / steepest_at**2
lengths = crack_length(np.array([600, 700, 1500, 2500]))
cycles = np.linspace(100, 3000, 80)
lesson.show(
    {
        _("One cycle of heating and cooling, s"): piston_cycle_seconds,
        _("Length at 600, 700, 1500 and 2500 cycles, mm"): lengths.round(1),
        _("Fastest growth, mm per cycle"): round(steepest_growth, 3),
    },
    chart(
        _("Cracks in the rim of a piston bowl"),
        _("Thermal cycles"),
        _("Total length, mm"),
        Line(cycles, crack_length(cycles)),
        Mark(steepest_at, crack_length(steepest_at), _("Fastest growth")),
        height=2,
    ),
)

# %% [markdown]
# Three D-145T heads were heated by two rows of 2 kW lamps, to 240 °C at the centre and 153–196 °C
# at the edge. Their valve bridges cracked after 3670–3830 cycles and broke through 430–500 cycles
# later. How much warning does a first crack give?

# %%
lamp_power = (9 + 6) * 2
cracked, growing = np.mean([3670, 3830]), np.mean([430, 500])
lesson.show(
    {
        _("Power of the lamps, kW"): lamp_power,
        _("Share of life left at the first crack, %"): round(100 * growing / (cracked + growing)),
    }
)

# %% [markdown]
# ## Where the printed book differs
#
# Besides the slips met above:
#
# | Place | Printed | Right |
# |---|---|---|
# | Section 7.2 | Small bench tests can reveal all failure modes | They cannot |
# | Section 7.3 | An error of 0.10 % | 0.10 |
# | Section 7.4 | $K_p = 1/K_1$ | Test cycles per hour over $K_1$ |
# | Piston rim test | 100000 cycles | About 10000 |
# | Head test | 800 h in service | 8000 h, if the factor is 80 |
# | Cavitation test | Factors of 30–40, then 40–50 | 40–53 |
# | After (7.5) | Peak torque at 90°; static moment $mgr$ | At $90^\circ - \gamma/2$; $mg\rho$ |
# | Formulas (7.12), (7.14) | Wrong signs; a lost bracket | As in section 4 above |
# | Bending rig | $\sin \omega t$ applied twice to the force | $P = m r \omega^2$ |
# | Reduction factor | 4.2, a gap of 5 % | 4.14, a gap of 4 % |
# | Fillet ratio | 1.43 | 0.143 |
# | Piston rig | A cycle of 42 s | Its two parts add up to 48 s |
#
# Cautions: (7.1) has the form of an absolute speed but is used as a relative one. And the life
# example joins the loads of the D-120 to fatigue tests of the D-144. The book calls 1925 N·m 3.6
# times the service amplitude of the D-144, which would make that 535 N·m, not 895. It also puts
# the first piston cracks at 600–700 cycles, yet says that their number rises near 500.

# %% [markdown]
# ## Check yourself
#
# <details><summary>1. Why can calculation not replace testing?</summary>
#
# Loads, materials and correction factors are too uncertain. Tests supply them, and reveal failures
# that nobody thought to calculate.
#
# </details>
#
# <details><summary>2. What is a reliability test for?</summary>
#
# To measure reliability or check it against a requirement, to find weak parts, and to judge
# changes.
#
# </details>
#
# <details><summary>3. How are reliability tests classed?</summary>
#
# By load, setting, evaluation and duration; and by purpose, as determinative or control tests.
#
# </details>
#
# <details><summary>4. What sets the number of units? How many prove 0.9 at 90 %
# confidence?</summary>
#
# The law, its scatter, the precision and the confidence. With no law assumed, 22 must all survive.
#
# </details>
#
# <details><summary>5. What is an accelerated test, and why run one?</summary>
#
# It causes the failures of service in less time, so a design can be improved before production.
#
# </details>
#
# <details><summary>6. A crack takes 4000 h in service and 200 h on test. What is the
# factor?</summary>
#
# In running time, 20. It holds for that part and that damage only.
#
# </details>
#
# <details><summary>7. How do accelerated tests mislead?</summary>
#
# By a changed failure mechanism, a guessed factor, conditions left out, or too small a sample.
#
# </details>
#
# <details><summary>8. How is a damper's life tested quickly?</summary>
#
# On a rig tuned to the engine's frequency, at a larger amplitude, until it has absorbed a life's
# energy. Then its fluid or rubber is inspected.
#
# </details>
#
# <details><summary>9. What does the Corten–Dolan rule say?</summary>
#
# Every cycle adds damage in proportion to a power of its load. So one test at a high load, with the
# shares of cycles in service, gives the life.
#
# </details>
#
# <details><summary>10. In what sense is the linear damage method probabilistic?</summary>
#
# Regimes enter with their probabilities. A distribution of life would also need the scatter of
# strength.
#
# </details>
#
# <details><summary>11. How does the crankshaft rig work and detect a crack?</summary>
#
# The shaft rests on springs, and spinning weights bend it through two arms. A crack brings its
# natural frequency down towards the rig's, and the strain gauges read more.
#
# </details>
#
# <details><summary>12. Why does heat stress a piston?</summary>
#
# It heats unevenly. Cooler metal blocks the rim's expansion, so the rim yields in compression and
# is pulled when it cools.
#
# </details>

# %% [markdown]
# ## Summary
#
# - Confidence is paid for in units, time or assumptions.
# - An acceleration factor belongs to one part and one failure mechanism.
# - A damper ages with the square of its amplitude, a crankshaft with about the sixth power of load.
# - Weight damage by cycles, and try other inputs before trusting a calculated life.
#
# Engine power grows by 60–80 % a decade, so the book ends with three lasting tasks: to predict life
# at the design stage, to judge reliability from few tests, and to sustain it in service.
#
# Practise the plans in [RGR 1](../labs/rgr1.ipynb), [RGR 2](../labs/rgr2.ipynb) and
# [RGR 3](../labs/rgr3.ipynb), tests with few or no failures in [RGR 4](../labs/rgr4.ipynb) and
# [RGR 5](../labs/rgr5.ipynb), and sample size in [Mykolaiv practical 2](../labs/mykolaiv2.ipynb).
