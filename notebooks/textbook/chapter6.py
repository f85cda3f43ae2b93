# %% [markdown]
# # Chapter 6. What breaks an engine in service
#
# A tractor diesel runs for weeks on the test bench at steady full power and stays sound. Its twin
# works in the fields at a lower average load, and comes back with scuffed bearings and a cracked
# cylinder head. How can less load do more harm?
#
# We follow a changing load from the plough to the crankshaft, damper, bolts, bearings, head and
# piston. The lesson follows chapter 6 of A. N. Gots, *Reliability of Automobile and Tractor
# Engines*, and keeps its formula numbers. **Illustrative** marks inputs that the book lacks.
#
# Choose **Run → Run All Cells** once; after that the controls work.

# %%
import numpy as np
from scipy import stats

from reliability_kernel import torsion
from reliability_kernel.workbook import (
    Axis,
    Band,
    Chart,
    Choice,
    Histogram,
    Lesson,
    Line,
    Mark,
    Note,
    Plot,
    Question,
    Rule,
    Slider,
    Table,
    _,
    chart,
)

lesson = Lesson("chapter6")

# %% [markdown]
# ## 1. The load is never steady
#
# Over a machine's life, maintenance and repair cost 2 to 4 times its price. People decide much of
# that bill: they notice symptoms, keep or skip services, choose the oil and let in the clutch.
# Training and motivating them is part of reliability work.
#
# The rest comes with the job. In a **steady regime** speed, torque and temperature stay constant.
# A tractor spends most of its time in **transient regimes**, where they change. Its **load
# spectrum** tells how the changes are spread over frequency:
#
# | Source | Frequency, Hz |
# |---|---|
# | Soil | 0.05–0.25 |
# | Bumps and inertia | 0.3–5 |
# | Tracks | 5–11 |
# | Gears | 11–30 and above |

# %% [markdown]
# The drawbar pull scatters by the normal law. One number sums up the scatter, the **load
# irregularity**: the standard deviation of the torque over its mean. It is 0.12–0.14 in ploughing
# and 0.46–0.55 in bulldozing.
#
# Which job is this illustrative record from? We also turn the book's two measured periods of the
# pull, at 4.8 and 7.3 km/h, into frequencies.

# %%
torque_record = np.array([420, 505, 465, 350, 395, 530, 440, 375, 490, 430])
irregularity = torque_record.std() / torque_record.mean()
drawbar_frequencies = 1 / np.array([0.303, 0.22])
lesson.show(
    {
        _("Load irregularity"): round(irregularity, 2),
        _("Frequencies of the pull, Hz"): drawbar_frequencies.round(2),
    }
)

# %% [markdown]
# It looks like ploughing. The engine's own torque is not normal, though: its distribution has two
# peaks. Under light load the governor holds the speed; under overload the fuel corrector adds
# torque as the speed falls. Each branch of the characteristic makes one peak.
#
# ## 2. A load surge
#
# The plough meets hard clay. The resisting torque $M_c$ rises from $M_0$ and falls back within
# the time $t_v$. The **overload** $K_p$ is the extra torque at the peak, as a share of $M_0$:
#
# $$M_c = M_0 \left(1 + K_p \sin\frac{\pi t}{t_v}\right) \qquad (6.1)$$
#
# Suppose that the engine keeps giving $M_0$. The shortfall slows the moving masses, whose moment
# of inertia, referred to the crankshaft, is $I$:
#
# $$I \frac{d\omega}{dt} = M_0 - M_c \qquad (6.2)$$

# %% [markdown]
# Integration gives the angular speed $\omega$ at any moment, starting from $\omega_0$:
#
# $$\omega = \omega_0 - \frac{M_0 K_p t_v}{\pi I} \left(1 - \cos\frac{\pi t}{t_v}\right)$$
#
# At the peak of the torque the bracket equals 1, which is the book's formula (6.3). Field records
# show that larger surges last longer; in seconds,
#
# $$t_v = \sqrt{14 K_p} \qquad (6.4)$$


# %%
def surge_duration(overload):
    return np.sqrt(14 * overload)


def speed_drop(phase, torque, overload, inertia):
    swing = torque * overload * surge_duration(overload) / (np.pi * inertia)
    return swing * (1 - np.cos(np.pi * phase))


# %% [markdown]
# Here `phase` is $t/t_v$. Putting (6.4) into (6.3) leaves a drop proportional to
# $M_0 K_p^{1.5}/I$, which is (6.5). A typical start is 80 % of the rated torque $M_n$ and of the
# rated speed $\omega_n$, so at the peak:
#
# $$\omega_k = 0.8\,\omega_n - 0.95\,\frac{M_n K_p^{1.5}}{I} \qquad (6.6)$$
#
# Setting every input to 1 reveals the numeric factors.

# %%
peak_factor = speed_drop(0.5, torque=1, overload=1, inertia=1)
rated_peak_factor = 0.8 * peak_factor
end_factor = speed_drop(1, torque=1, overload=1, inertia=1)
lesson.show(
    {
        _("Factor of (6.5), at the peak"): round(peak_factor, 2),
        _("Factor of (6.6), at the peak"): round(rated_peak_factor, 2),
        _("Factor of (6.5), at the end of the surge"): round(end_factor, 2),
    }
)

# %% [markdown]
# The book calls $\omega_k$ the final speed. But after the peak the load still exceeds the engine's
# torque, so the shaft goes on slowing. By the end, the drop is **twice** as large.
#
# ## 3. Why transients wear an engine
#
# Fuel follows the pedal at once, while air and temperatures lag. Ignition comes later, so more
# fuel has gathered and burns together. Combustion is harsher, and the peak pressure $p_z$ rises by
# 10–20 %. A sudden rise can load the crankpin 42 % more than a slow one.
#
# Two numbers describe a transient. One is the speed $v_r$ of the rack whose position $h$ sets the
# fuel supply. The other, $\eta$, compares the heat $Q_s$ that a chain of steady regimes would need
# with the heat $Q_r$ really supplied. As an illustration, let the rack move from 6 to 12 mm in 1.5
# s, and the engine take 410 kJ where 360 kJ would do.
#
# $$v_r = \frac{h_2 - h_1}{t_2 - t_1}; \qquad \eta = \frac{Q_s}{Q_r} \qquad (6.7)$$

# %%
rack_speed = (12 - 6) / 1.5
transient_quality = 360 / 410
lesson.show({_("Rack speed, mm/s"): rack_speed, r"$\eta$": round(transient_quality, 2)})

# %% [markdown]
# A faster rack upsets the balance of air and fuel more, and takes $\eta$ further below 1.
#
# Now the crankpin. Does a slower shaft load it less? At top dead centre the gas pushes the piston
# of area $F$ down, while inertia pulls it up:
#
# $$R_p = p_z F - [m_j (1 + \lambda) + m_2] R \omega^2 \qquad (6.8)$$
#
# Here $m_j$ is the reciprocating mass, $m_2$ the rotating part of the rod, $R$ the crank radius,
# and $\lambda$ that radius over the rod's length. Our illustrative engine is rated at 550 N·m and
# 220 rad/s. Its speed falls by (6.6), with $K_p = 0.9$ and an inertia of 10 kg·m².


# %%
def crankpin_load(speed, pressure=9e6, bore=0.13, crank=0.0575, ratio=0.27, mj=4.5, m2=2.8):
    gas = pressure * np.pi * bore**2 / 4
    inertia = (mj * (1 + ratio) + m2) * crank * speed**2
    return (gas - inertia) / 1000


start_torque, start_speed = 0.8 * 550, 0.8 * 220
peak_speed = start_speed - speed_drop(0.5, start_torque, overload=0.9, inertia=10)
lesson.show(
    {
        _("Steady running, kN"): round(crankpin_load(start_speed)),
        _("Slowed by the surge, kN"): round(crankpin_load(peak_speed)),
        _("Slowed, with 15 % more pressure, kN"): round(crankpin_load(peak_speed, 1.15 * 9e6)),
    }
)

# %% [markdown]
# Inertia *relieves* the pin, so slowing down loads it more. For a real engine the book reports a
# rise of 31 % at this overload.
#
# **Explore.** Find the largest overload that the engine survives with 10 kg·m², if it stalls at an
# illustrative 60 rad/s. Now double the inertia. Does that overload double? The model holds the
# engine's torque and pressure constant; a real governor would add fuel.


# %%
@lesson.explore(
    overload=Slider(_("Overload Kp"), 0.1, 2, 0.9, 0.05),
    inertia=Slider(_("Moment of inertia, kg·m²"), 4, 30, 10),
)
def surge(overload, inertia):
    phase = np.linspace(0, 1, 401)
    speed = start_speed - speed_drop(phase, start_torque, overload, inertia)
    if speed[-1] < 60:
        yield Note(_("The engine stalls before the surge is over."), "caution")
    phase, speed = phase[speed >= 60], speed[speed >= 60]
    time = phase * surge_duration(overload)
    torque = start_torque * (1 + overload * np.sin(np.pi * phase))
    load = crankpin_load(speed)
    yield {_("Lowest speed, rad/s"): round(speed[-1])}
    x = Axis(_("Time, s"), low=0)
    plots = [
        Plot(x, Axis(_("Resisting torque, N·m"), low=0, high=1400), [Line(time, torque)]),
        Plot(x, Axis(_("Speed, rad/s"), low=0, high=200), [Line(time, speed), Rule(y=60)]),
        Plot(x, Axis(_("Crankpin load, kN"), low=100, high=120), [Line(time, load)]),
    ]
    yield Chart(_("A load surge (illustrative engine)"), plots, columns=3, height=2)


# %% [markdown]
# <details><summary>What you should see</summary>
#
# The last safe step is 1.05, and with twice the inertia 1.65. The drop grows as $K_p^{1.5}$, so
# doubling the inertia multiplies the limit by only $2^{2/3} = 1.59$.
#
# </details>

# %% [markdown]
# For the SMD-62 diesel the book also fits the peak pressure to torque and speed, as a share of its
# rated value. As printed, it reads:
#
# $$\frac{p_z}{p_{zn}} = 0.03\frac{M}{M_n} + 0.17\frac{M}{M_n} + 0.12\frac{\omega}{\omega_n}
# + 0.68 \qquad (6.9)$$
#
# Two terms of the same form betray a misprint, and on other engines the fit errs by over 10 %. We
# can trust it only at the rated point, where it must give 1.

# %%
rated_pressure_ratio = 0.03 + 0.17 + 0.12 + 0.68
lesson.show({r"$p_z / p_{zn}$": rated_pressure_ratio})

# %% [markdown]
# ## 4. Bearings
#
# A turning journal drags oil under itself and floats: this is **fluid friction**. A surge raises
# the load just as the speed and the oil supply fall. The film thins until high spots touch
# (**mixed friction**), or only a trace of oil is left (**boundary friction**).
#
# Measured metal contact lasts 20–30° of crank angle at steady full load, 80–90° when load is
# dropped, and 110–120° when it is taken up. Shortening the period of the load from 44 s to 4 s
# multiplied bearing wear by 2.5. That explains the bearings of our field engine.

# %% [markdown]
# Bearing shells fail in three ways. **Wear** opens the clearance. **Scuffing** welds and tears the
# surfaces where the film breaks. **Fatigue spalling** flakes the lining off under peaks of oil
# pressure, mostly in the upper rod shell. Wear feeds the other two, since a loose journal hammers.
#
# A stronger lining resists spalling but slides worse, so every bearing alloy is a compromise.
#
# ## 5. The crankshaft
#
# **Fatigue** is the growth of a crack under a load repeated many times. A broken face shows its
# history: an origin at a notch, a smooth zone polished as the crack opened and closed, and a
# coarse zone where the remainder snapped.
#
# **Bending** cracks start in the fillet between crankpin and web, and cross the web. They made 85
# to over 90 % of breakages in two surveys. Production is the usual culprit: a fillet too sharp,
# undercut or badly ground, or a hardened layer that ends in it.

# %% [markdown]
# **Torsion** cracks usually start at an oil hole. The shaft is a spring that carries masses, so it
# has natural frequencies of twisting, and the firing pulses can excite them. Here is the lowest
# mode of an illustrative shaft with six cranks and a flywheel.

# %%
shaft = torsion.natural_modes(inertias=[0.05] * 6 + [2.0], stiffnesses=[1.2e6] * 6)
lesson.show(
    {_("Lowest natural frequency, Hz"): round(shaft.frequencies[0])},
    chart(
        _("How far each mass swings (illustrative shaft)"),
        Axis(_("Cranks 1 to 6, then the flywheel"), whole=True),
        _("Relative amplitude"),
        Line(range(1, 8), shaft.shapes[0], markers=True),
        Rule(y=0),
        height=1.8,
    ),
)

# %% [markdown]
# The nose swings most, but stress follows the *slope* of this line. It is steepest at the **node**,
# the section beside the flywheel that does not swing at all, and there such shafts break. Above
# 25 MPa of vibratory stress, a shaft needs a different stiffness or a damper.
#
# ## 6. Dampers
#
# A **viscous damper** on the nose holds a free, heavy ring in a housing filled with silicone
# fluid. The housing vibrates, the ring turns evenly, and the fluid between them turns vibration
# into heat. For the viscosity $\eta$, area $S$, sliding speed $v$ and gap $h$, the friction is
#
# $$P = \eta S \frac{v}{h} = \eta S D \qquad (6.10)$$

# %% [markdown]
# The **shear rate** $D$ decides the fluid's fate. If ring and housing swing against each other by
# the angle $\Delta A$ at the angular frequency $\omega_s$, then at the radius $r$
#
# $$D = \frac{\Delta A \, \omega_s \, r}{h} \qquad (6.11;\ 6.12)$$
#
# At 250–300 s⁻¹ the fluid thickens (**dilatancy**) and in time sets to a gel; one engine took only
# 200–300 h. The locked ring then makes vibration worse.
#
# The book's one data point, for the A-11TA diesel, is 230 s⁻¹ in a radial gap of 0.6 mm. That
# fixes the sliding speed at the rim. For the force we take an illustrative 100 Pa·s and 0.03 m².

# %%
rim_speed = 230 * 0.6
critical_gaps = rim_speed / np.array([250, 300])
advised_shear_rates = rim_speed / np.array([0.8, 1.2])
lesson.show(
    {
        _("Sliding speed at the rim, mm/s"): rim_speed,
        _("Gaps that give 250 and 300 s⁻¹, mm"): critical_gaps,
        _("Shear rates in gaps of 0.8 and 1.2 mm, s⁻¹"): advised_shear_rates,
        _("Friction force in the 0.6 mm gap, N"): 100 * 0.03 * 230,
    }
)

# %% [markdown]
# The book advises gaps of 0.8–1.2 mm at the rim, at least 0.2–0.4 mm at the bore, and 0.5–1.0 mm
# at the end faces. Wider ones need thicker fluid, which is hard to fill and too stiff in frost.
#
# Between flat end faces, $D$ grows with the radius. Conical faces widen the gap in step with it,
# up to the radial gap $h_r$ at the outer radius $R$:
#
# $$\alpha = \arctan(h_r / R) \qquad (6.13)$$
#
# **Explore.** Gaps of 0.8 mm at the rim and 0.5 mm at the faces both follow the advice. Is the
# fluid safe everywhere? Find two cures. The ring's radii are illustrative.


# %%
@lesson.explore(
    radial_gap=Slider(_("Radial gap, mm"), 0.3, 1.5, 0.8, 0.05),
    flat_gap=Slider(_("Gap at flat end faces, mm"), 0.3, 1.5, 0.5, 0.05),
    faces=Choice(_("End faces"), {"flat": _("Flat"), "conical": _("Conical")}),
)
def damper_gaps(radial_gap, flat_gap, faces):
    radius, gaps = np.linspace(70, 140, 15), np.linspace(0.3, 1.5, 49)
    end_gap = flat_gap if faces == "flat" else radial_gap * radius / 140
    at_faces = rim_speed * radius / 140 / end_gap
    at_rim = rim_speed / radial_gap
    yield {_("Highest shear rate, s⁻¹"): round(max(at_rim, at_faces.max()), 1)}
    if faces == "conical":
        yield {_("Cone angle, degrees"): round(np.degrees(np.arctan(radial_gap / 140)), 2)}
    y = Axis(_("Shear rate, s⁻¹"), low=0, high=500)
    rim = [Line(gaps, rim_speed / gaps), Mark(radial_gap, at_rim)]
    rim.append(Band([0.3, 1.5], 250, 300, _("The fluid thickens"), style=1))
    face = [Line(radius, at_faces), Band([70, 140], 250, 300, style=1)]
    plots = [
        Plot(Axis(_("Radial gap, mm")), y, rim, title=_("At the rim")),
        Plot(Axis(_("Radius, mm")), y, face, title=_("Along an end face")),
    ]
    yield Chart(_("Shear in the damper of the A-11TA"), plots, height=2.1)


# %% [markdown]
# <details><summary>What you should see</summary>
#
# No: the outer edge of the flat faces reaches 276 s⁻¹. Open their gap to 0.6 mm or more, or make
# them conical, which gives 172.5 s⁻¹ everywhere.
#
# </details>

# %% [markdown]
# Viscous dampers have other troubles. An unbalanced ring wears its bearings, and the debris speeds
# up thickening. Welding warps a tight housing until the ring seizes. Trapped air bubbles collapse
# and pit the metal (**cavitation**).
#
# A **rubber damper** holds its ring on a rubber layer. Heat, oil and cyclic shear split the rubber
# or peel it off the metal. The ring may slip round, or walk off sideways unless it is bonded or
# held by sloping seats.

# %% [markdown]
# ## 7. Bolted joints
#
# A rod bolt must clamp so hard that its joint never opens; otherwise the bolt bends and breaks by
# fatigue. Of the working load $P$, the share $\chi$ stretches the bolt and the rest unloads the
# joint. With a margin $\nu$, the **preload** must be
#
# $$Q_0 = \nu (1 - \chi) P \qquad (6.13)$$
#
# A fitter controls it by torque, by angle of turn, or by the bolt's stretch. Torque is simplest,
# but involves the thread diameter $d$ and a friction coefficient $k$. The stretch of a shank of
# length $l$, section $F$ and modulus $E$ involves no friction:
#
# $$M_z = k Q_0 d \qquad (6.14)$$
#
# $$\Delta l = \frac{Q_0 l}{E F}$$

# %% [markdown]
# Take an illustrative 12 mm bolt under 24 kN. Suppose that, tightened to the calculated torque, it
# stretches only 0.11 mm. That reveals its true preload and, by (6.16), its friction
# $k = M_z/(Q_0 d)$. Later it comes undone at 86 N·m; the ratio $k_c$ of this torque to $M_z$
# (6.15) tracks loosening in service.

# %%
margin, load_factor, bolt_load, friction, thread = 2.5, 0.25, 24e3, 0.2, 0.012
preload = margin * (1 - load_factor) * bolt_load
wrench_torque = friction * preload * thread
modulus, section, shank = 2.1e11, np.pi * thread**2 / 4, 0.07
true_preload = 0.11e-3 * modulus * section / shank
lesson.show(
    {
        _("Required preload, kN"): preload / 1000,
        _("Tightening torque, N·m"): wrench_torque,
        _("Preload found from the stretch, kN"): round(true_preload / 1000, 1),
        "$k$": round(wrench_torque / (true_preload * thread), 2),
        "$k_c$": round(86 / wrench_torque, 2),
    }
)

# %% [markdown]
# The torque was perfect, yet a sixth of the preload is missing. The book finds that a torque held
# to ±5 % gives the preload only to ±25 %.
#
# **Explore.** You can afford a perfect wrench, or cleaner threads that halve the scatter of
# friction. Which is the better buy? The bolts are simulated, and ± means three standard deviations.


# %%
@lesson.explore(
    wrench=Slider(_("Scatter of the torque, ± %"), 0, 15, 5),
    threads=Slider(_("Scatter of the friction, ± %"), 0, 40, 24),
)
def tightening(wrench, threads):
    noise = np.random.default_rng(6).normal(size=(2, 20000))
    torques = wrench_torque * (1 + wrench / 300 * noise[0])
    frictions = friction * (1 + threads / 300 * noise[1])
    preloads = torques / (frictions * thread) / 1000
    yield {_("Scatter of the preload, ± %"): round(300 * preloads.std() / preloads.mean(), 1)}
    counts, edges = np.histogram(preloads, np.arange(24.5, 76))
    bars, target = Histogram(edges, counts), Rule(x=preload / 1000, label=_("Required preload"))
    yield chart(_("20000 simulated bolts"), _("Preload, kN"), _("Bolts"), bars, target, height=2)


# %% [markdown]
# <details><summary>What you should see</summary>
#
# The perfect wrench gains about half a point; the threads gain about twelve. Independent scatters
# add as squares, so the larger one rules: $\sqrt{5^2 + 24^2} = 24.5$.
#
# </details>

# %% [markdown]
# Real factories even miss the torque. The book's table 5 counts rod bolts within, below and above
# the specified torque: 100–120 N·m for the D-144, and 140–160 N·m for the others. They were
# checked before the big end was bored and after assembly. We add up the counts ourselves.

# %%
bolt_counts = np.array(
    [[45, 140, 45], [30, 19, 53], [58, 93, 62], [52, 80, 43], [28, 57, 37], [38, 40, 30]]
)
bolt_totals = bolt_counts.sum(axis=1)
bolt_percent = 100 * bolt_counts / bolt_totals[:, None]
columns = {
    _("Engine"): np.repeat([_("D-144"), _("D-240"), _("SMD-14NG")], 2),
    _("Stage"): [_("Before boring"), _("After assembly")] * 3,
    _("Bolts"): bolt_totals,
    _("Within, %"): bolt_percent[:, 0].round(),
    _("Below, %"): bolt_percent[:, 1].round(),
    _("Above, %"): bolt_percent[:, 2].round(),
}
lesson.show(Table.of(_("Tightening torque of rod bolts in production"), columns))

# %% [markdown]
# At best, about a third were right. We can go beyond the book: if the torque is normal, the two
# tails fix its mean and standard deviation. Each limit lies $z$ deviations from the mean, where
# $z$ is the normal quantile of the share below it. For the assembled D-240:

# %%
within, below, above = bolt_percent[3] / 100
z_low, z_high = stats.norm.ppf([below, 1 - above])
torque_std = (160 - 140) / (z_high - z_low)
torque_mean = 140 - z_low * torque_std
lesson.show(
    {_("Mean torque, N·m"): round(torque_mean), _("Standard deviation, N·m"): round(torque_std)}
)

# %% [markdown]
# The deviation exceeds the whole tolerance, so resetting the wrench cannot help. Smoothing and
# hardening the seats of the nuts did: up to 80 % of bolts then met the specification.
#
# ## 8. Thermal fatigue of heads and pistons
#
# Heads crack in the **valve bridge**, the strip between the valve seats; pistons crack at the
# **rim of the combustion bowl**. Is gas pressure to blame? Compare the stresses that the book
# quotes for the bridges of two engines.

# %%
head_stress_ratio = 108.1 / 31.1
columns = {
    _("Engine"): [_("D-145T"), _("D-37E")],
    _("Heat, MPa"): [108.1, 64],
    _("Clamping and gas, MPa"): [31.1, 19.6 + 9],
    _("Ratio"): np.round([head_stress_ratio, 64 / (19.6 + 9)], 1),
}
lesson.show(Table.of(_("Stress in the valve bridge"), columns))

# %% [markdown]
# Heat dominates, and it acts in three ways:
#
# - **Steady** stress comes from a hot centre inside a cooler edge.
# - **High-frequency** stress follows each firing, but reaches only about a millimetre deep.
# - **Low-frequency** stress follows starts, stops and changes of load, seven or more an hour.
#
# The last is the killer. Hot metal is *compressed*, because its cool surroundings will not let it
# expand. But cracks need tension. Where does that come from?

# %% [markdown]
# The book gives no formula, so we add a simple model: a bar whose expansion is partly blocked. Its
# stress is elastic up to the yield stress; beyond that, the bar is shortened for good.
#
# The book's piston alloy yields at 150 MPa at 20 °C but at 22 MPa at 350 °C, and its modulus
# nearly halves. The straight lines between these values, the modulus of 72 GPa and the expansion
# coefficient are illustrative.


# %%
def restrained_bar(temperatures, restraint, expansion=21e-6):
    plastic, stresses = 0, []
    for temperature in temperatures:
        modulus = np.interp(temperature, [20, 350], [72e3, 36e3])
        limit = np.interp(temperature, [20, 350], [150, 22])
        strain = -restraint * expansion * (temperature - 20)
        stress = np.clip(modulus * (strain - plastic), -limit, limit)
        plastic = strain - stress / modulus
        stresses.append(stress)
    return np.round(stresses, 6)


# %% [markdown]
# **Explore.** Heat the bar and let it cool. Up to what temperature does it come back free of
# stress? Then return to 300 °C and compare two remedies: cooling by 40 °C, and slots that cut the
# restraint from 50 % to 25 %.


# %%
@lesson.explore(
    peak=Slider(_("Peak temperature, °C"), 100, 350, 300, 10),
    restraint=Slider(_("Blocked share of the expansion, %"), 10, 100, 50, 5),
)
def thermal_cycle(peak, restraint):
    up = np.linspace(20, peak, 100)
    heating, cooling = np.split(restrained_bar([*up, *up[::-1]], restraint / 100), 2)
    yield {_("Tension left after cooling, MPa"): round(cooling[-1])}
    yield chart(
        _("One thermal cycle of a restrained bar (illustrative)"),
        Axis(_("Temperature, °C"), low=0, high=360),
        Axis(_("Stress, MPa"), low=-160, high=160),
        Line(up, heating, _("Heating")),
        Line(up[::-1], cooling, _("Cooling")),
    )


# %% [markdown]
# <details><summary>What you should see</summary>
#
# Up to 170 °C the bar stays elastic. From 300 °C it comes back with 140 MPa of tension: it yielded
# while hot and is now too short. Lowering the peak temperature leaves 92 MPa, and the slots
# 34 MPa.
#
# </details>

# %% [markdown]
# So every large change of load squeezes the metal and then pulls it, and at a sharp edge it yields
# both ways. This is **thermal fatigue**, and a steady bench run hardly causes any.
#
# Extra heat speeds it up: raising one engine from 590 to 721 kW cracked 41 % of its heads within
# 250 h. So does wear, as a loose piston sheds heat badly.

# %%
new, worn = np.array([232, 185]), np.array([250, 225])
piston_heating_percent = 100 * (worn / new - 1)
columns = {
    _("Place"): [_("Crown"), _("Above the top ring")],
    _("New, °C"): new,
    _("Worn, °C"): worn,
    _("Rise of the reading, %"): piston_heating_percent.round(1),
}
lesson.show(Table.of(_("Piston temperature in a new and a worn cylinder"), columns))

# %% [markdown]
# An aluminium rim should stay under 300–375 °C, with differences under 90–110 °C. Cracks limit a
# piston to 800–4000 h; wear limits its rings to 500–2000 h and its pin to 1000–5000 h.
#
# ## 9. Remedies and their price
#
# Each remedy cools the metal, frees it to expand, or makes it tougher.
#
# | Remedy | Reported gain | Price |
# |---|---|---|
# | Rim radius of 1.5 mm, not 1 mm | Cracks after 4500–5000 h, not 1000–1200 h | Very small |
# | More slope to the bowl's wall | Slower cracks | Too much wastes fuel |
# | Oil gallery in the piston | 23–40 °C cooler | Weaker crown; the oil ages faster |
# | Ceramic coating, 0.5 mm | Peak temperature 10 % lower | May flake; more nitrogen oxides |
# | Iron or steel insert | Resists heat | Conducts poorly, so runs hotter |
# | Thinner centre of the head's face | Heat escapes sooner | The edge must be thicker |
# | Relief slots in the head | 45 % less stress | They must be shallow and rounded |
# | Local cooling of the head | Oil: 40–60 °C; air: 50–120 °C | Extra channels and supply |

# %% [markdown]
# What about the material? Five pistons were cycled between 20 and 350 °C until they cracked: two
# cast, two forged, and one forged with a gallery. And one head was made in both cast iron and
# aluminium, with thermal stresses of 132.4 and 53 MPa.

# %%
cast, forged, with_gallery = np.mean([655, 621]), np.mean([1020, 1302]), 4053
forging_gain, gallery_gain = forged / cast, with_gallery / forged
iron_stress_ratio = 132.4 / 53
lesson.show(
    {
        _("Cycles to cracking, forged over cast"): round(forging_gain, 1),
        _("Cycles to cracking, with a gallery over without"): round(gallery_gain, 1),
        _("Stress, cast iron over aluminium"): round(iron_stress_ratio, 1),
    }
)

# %% [markdown]
# Forging costs more but helps, though five pistons give only a rough figure. Aluminium's low stress
# is no gain: its endurance limit is lower by the same factor. Always compare stress with strength.
#
# ## 10. Whose failure is it?
#
# A remedy must reach the cause. A **design** failure comes from the drawing, a **production**
# failure from departing from it, and an **operation** failure from misuse. A **dependent** failure
# is caused by another failure. Sort these cases.

# %% jupyter={"source_hidden": true}
lesson.quiz(
    "causes",
    {
        "design": _("Design"),
        "production": _("Production"),
        "operation": _("Operation"),
        "dependent": _("Dependent"),
    },
    [
        Question(
            _("A web cracks from a fillet that was ground sharper than drawn."),
            "production",
            _("The drawing was right; the grinding left a notch."),
        ),
        Question(
            _("The fluid sets in every damper of a model. The gaps are as drawn."),
            "design",
            _("The chosen gaps give too high a shear rate."),
        ),
        Question(
            _("The cooling control fails, and a piston crown melts."),
            "dependent",
            _("The piston was sound until another part failed."),
        ),
        Question(
            _("A head cracks after a season with an air cleaner that nobody serviced."),
            "operation",
            _("Less air means hotter combustion and more thermal stress."),
        ),
        Question(
            _("A piston cracks from a pore in the casting."),
            "production",
            _("The pore is a casting defect, and concentrates stress."),
        ),
    ],
)

# %% [markdown]
# ## Where the printed book differs
#
# | Place | Printed | Right |
# |---|---|---|
# | Formula (6.3) | The speed at the end of the surge | The speed at its peak |
# | Formula (6.9) | Two terms of the same form | One is misprinted; which is unknown |
# | Section 6.4.2 | Dilatancy is rheopexy | One is thickening with shear rate, one with time |
# | Table 5 | Percentages; samples of 225, 102 and 115 | Counts; they total 230, 122 and 108 |
# | Section 6.4.3 | D-144 bolts: 35 % within, 40 % below | 29 % and 19 %, by table 5 |
# | Section 6.4.6 | From 185 to 225 °C is 16 % | 21.6 %, unless 215 °C was meant |
# | Section 7.5.1 | Thickening above 200 s⁻¹ | 250–300 s⁻¹, as in section 6.4.2 |
# | Sections 6.4.2, 7.5.1 | Critical gaps below 0.35–0.45 mm | 0.46–0.55 mm for the A-11TA |
#
# The book gives the number (6.13) to two formulas.

# %% [markdown]
# ## Check yourself
#
# <details><summary>1. How does a tractor engine's duty differ from a car engine's?</summary>
#
# A car engine runs mostly at part load, over a wide range of speeds. A tractor engine works near
# full load on its governor, against a resistance that never stops changing.
#
# </details>
#
# <details><summary>2. What governs the reliability of the crank train in service?</summary>
#
# The size and frequency of load swings, peak pressure and its rate of rise, torsional vibration,
# the oil film, bolt preload, and the quality of fillets and of maintenance.
#
# </details>
#
# <details><summary>3. Why do transients shorten life?</summary>
#
# Combustion is harsher, inertia relieves the crankpin less, and the oil film thins. Changing
# temperatures also fatigue the head and pistons.
#
# </details>
#
# <details><summary>4. One shaft broke through a web, another from an oil hole near the flywheel.
# Why?</summary>
#
# The first by bending fatigue, probably from a poor fillet. The second by torsional vibration at
# the node; inspect its damper.
#
# </details>
#
# <details><summary>5. How do dampers fail, and at which stage does each fault arise?</summary>
#
# Design: thickening in narrow gaps, and rings that slip or walk off. Production: unbalance,
# warping, trapped air and poor bonding. Service: rubber spoiled by heat and oil.
#
# </details>
#
# <details><summary>6. In which three ways do plain bearings fail?</summary>
#
# By wear, scuffing and fatigue spalling of the lining.
#
# </details>
#
# <details><summary>7. What keeps a bearing from scuffing?</summary>
#
# An unbroken film, which needs enough clean oil, the right clearance and gentle changes of load;
# and a lining that slides well when the film does break.
#
# </details>
#
# <details><summary>8. What decides the life of a cylinder head?</summary>
#
# Mainly its temperature differences and the number of large load changes. Uprating, poor cooling,
# a clogged air cleaner and wrong injection timing all add heat.
#
# </details>
#
# <details><summary>9. How do pistons fail, and why?</summary>
#
# The rim cracks by thermal fatigue, helped by sharp edges, pores and gas pressure. Overheating
# melts or burns through the crown, sticks the rings and scuffs the skirt.
#
# </details>
#
# <details><summary>10. How do heads fail? Why can compression end in a crack?</summary>
#
# The face warps, and the bridges between valves and injector crack. Metal that yields in
# compression while hot is too short when cold, and so is in tension.
#
# </details>
#
# <details><summary>11. How can a piston be made to stand heat better?</summary>
#
# Round the rim, which is cheapest; or add an oil gallery, a coating, an insert or a better alloy.
#
# </details>
#
# <details><summary>12. And a cylinder head?</summary>
#
# Let the centre expand, by slots or an insert with a gap. Cool it locally, thin it, coat it, or
# reinforce it with a tougher material.
#
# </details>
#
# <details><summary>13. Does it matter how a piston is made?</summary>
#
# Yes. Forging avoids the pores of a casting, and forged pistons stood about 1.8 times as many
# thermal cycles in the test above.
#
# </details>

# %% [markdown]
# ## Summary
#
# - Changes of load do harm that the average load does not show.
# - A surge slows the shaft, loads the crankpin and thins the oil film.
# - Crankshafts break at notches: fillets in bending, oil holes in torsion.
# - A viscous damper lasts while its shear rate stays under 250 s⁻¹.
# - The scatter of preload comes from friction far more than from the wrench.
# - Thermal fatigue is yielding when hot, then tension when cold.
#
# [Chapter 7](../textbook/chapter7.ipynb) turns these mechanisms into tests and a life in hours.
# For real failure records, see the [diesel defects case](../textbook/diesel_defects.ipynb) and the
# [Kharkiv lab](../labs/kharkiv.ipynb). [Mykolaiv practical 2](../labs/mykolaiv2.ipynb) tests
# whether a scatter, like that of the bolts, is normal.
