"""English. ``templates`` describes the notation."""

SINGULAR = (1,)

WORDS = {
    # Words inside formulas
    "word.and": "and",
    "word.or": "or",
    "word.open": "()",
    "word.division": "bracket",
    "word.gcd": "gcd",
    # Remarks
    "note.verbatim": "{result}",
    "note.omitted": "[{count} steps omitted]",
    "note.abridged": "Abridged. To see everything, use --full, or render(..., full=True).",
    "note.renamed": (
        "The polynomial has the {n|letter|letters} ${old}$, so the method writes ${new}$ for its "
        "own."
    ),
    "case.if": "if ${result}$",
    "case.otherwise": "otherwise",
    "name.root": "a root of ${result} = 0$",
    "name.complex": "not real; {why}",
    "gcd.omitted": (
        "The coefficients in {n|the remainder|the remainders} are too long to read here; "
        "gcd_trace (the gcd command) gives them."
    ),
    "note.generic": (
        "This holds for generic values of ${result}$; at special values more roots may coincide."
    ),
    "note.unless": "This holds for generic values of ${result}$, that is, unless ${zero} = 0$.",
    "note.always": "This holds for generic values of ${result}$, and indeed for all.",
    "note.defined": (
        "This holds for generic values of ${result}$, and indeed wherever ${functions}$ "
        "{n|is|are} defined."
    ),
    "note.defined_unless": (
        "This holds for generic values of ${result}$, that is, wherever ${functions}$ {n|is|are} "
        "defined, unless ${zero} = 0$."
    ),
    "note.loop": "The transfer function stands for the closed loop ${result} = 0$.",
    "note.long_decimals": (
        "The decimals are read as exact, but some are so long that they look rounded. That alone "
        "may invent values, or lose some."
    ),
    "note.near_decimals": (
        "A float that differs from a short decimal only by rounding is read as that decimal, "
        "so that {double} is {decimal}."
    ),
    "note.decimals": "The decimals are read as exact numbers, so that 0.1 is 1/10.",
    "note.numerator": (
        "The fraction is zero where its numerator $P$ is, except at the roots of its "
        "denominator ${result}$. What follows is about $P$, the characteristic polynomial."
    ),
    "note.cancelled": (
        "The common factor ${result}$ was cancelled first, so its roots are not counted."
    ),
    "note.variables": (
        "Taken as independent: ${result}$. A relation among them could hide a repeated factor; "
        "it is used only where they are all coefficients, so name the other variables alone."
    ),
    "note.constants": (
        "This holds for generic values in place of ${result}$, and so for the true ones, which "
        "obey no relation that matters here."
    ),
    "note.modulus": "All arithmetic is modulo {result}.",
    "note.field": "All arithmetic is in the field GF({size}): modulo {p}, and with ${result} = 0$.",
    "note.variable": "No variable was named, so ${result}$ is taken for it; --var names another.",
    "note.floats_simple": (
        "The coefficients are floats with a relative error of ${tol}$. No nearby polynomial was"
        " found to have a repeated root, so the data is used as given."
    ),
    "note.floats_exact": (
        "The coefficients are floats with a relative error of ${tol}$. No nearby polynomial has"
        " fewer distinct roots than the data as given."
    ),
    "note.nearby": (
        "The coefficients are floats with a relative error of ${tol}$. This is for the nearby "
        "polynomial with the fewest distinct roots, at a backward error of ${result}$."
    ),
    "note.nearby_cancelled": (
        "The coefficients are floats with a relative error of ${tol}$, plus what multiplying out "
        "factors loses to cancellation. This is for the nearby polynomial with the fewest "
        "distinct roots, at a backward error of ${result}$."
    ),
    "note.rivals": "Ambiguous: these multiplicities fit the data about as well: {result}.",
    "note.more_rivals": (
        "So {n|does|do} {n} more {n|pattern|patterns}; in Python, the alternatives of "
        "sqf_decompose list them all."
    ),
    "note.vague": (
        "Ambiguous: some roots are too ill-conditioned for the data to settle their multiplicities."
    ),
    "note.terms_cancel": (
        "When the input is expanded, some terms cancel to within their error. What is left of "
        "them, ${result}$, is taken as 0."
    ),
    "note.terms_nearly_cancel": (
        "When the input is expanded, some terms nearly cancel. That leaves a coefficient with a "
        "relative error of ${result}$."
    ),
    "note.atol": "Each coefficient may also be off by ${result}$.",
    "note.auto": (
        "The accuracy of the coefficients was inferred. These are the multiplicities that are "
        "least likely to be an accident, and they imply a relative error of ${result}$."
    ),
    "note.auto_same": "With a larger error, fewer distinct roots could well be an accident.",
    "note.suggestion": (
        "At a relative distance of only ${result}$ lies a polynomial with {n|a root|roots} of "
        "multiplicity ${multiplicities}$, which is unlikely to be an accident. If the "
        'coefficients may be off by that much, use tol="auto" (--tol auto).'
    ),
    "note.suggestion_doubtful": (
        "Some roots are close. They may be distinct, as in a filter or with close modes, and are "
        "kept apart here. They may also be {n|a root|roots} of multiplicity ${multiplicities}$, if "
        "the coefficients are off by ${result}$. The data does not tell which; if you know its "
        "error, state it with tol (--tol)."
    ),
    "note.doubtful": (
        "The merged roots may well be distinct and close, as in a filter or with close modes. If "
        "you know the error of the coefficients, state it with tol (--tol)."
    ),
    "note.unfinished": (
        "Ambiguous: so many roots could run together that the search for repeated ones did not "
        "finish. The coefficients are used as given. More digits would settle it."
    ),
    "note.all_noise": (
        "All coefficients but the first are small enough to be noise. If they should be 0, state "
        "their absolute error with atol (--atol)."
    ),
    "note.radius": (
        "The error is an estimate. It assumes that the multiplicities are right, and that the "
        "coefficients are no less accurate than is said above. The radius is proved: these discs "
        "hold all the roots of the coefficients as given."
    ),
    "note.degree": (
        "The degree is in doubt: the leading coefficient is small enough to be noise, and it "
        "makes a huge root. If it should be 0, leave it out."
    ),
    "note.common_as_given": (
        "The coefficients are floats with a relative error of ${tol}$. No nearby pair of "
        "polynomials was found to share a root, so the data is used as given (backward error 0)."
    ),
    "note.common_exact": (
        "The coefficients are floats with a relative error of ${tol}$. As they stand, they have"
        " this common factor."
    ),
    "note.declined": (
        "A common factor of degree {result} would fit the coefficients. It is not cancelled, "
        "since that could change the frequency response; a number for tol cancels it."
    ),
    "note.lossy": (
        "Rounded coefficients cannot hold these poles and zeros: the frequency response changes, "
        "and a stable system may become unstable. Keep the system as zeros and poles."
    ),
    "note.common_nearby": (
        "The coefficients are floats with a relative error of ${tol}$. This is for the nearby "
        "pair of polynomials with the largest common factor, at a backward error of ${result}$."
    ),
    "note.common_auto": (
        "The accuracy of the coefficients was inferred. This answer implies a relative error of "
        "${result}$."
    ),
    "note.noisy_lead": (
        "In the numerator, {n} leading {n|coefficient is|coefficients are} noise, and dropped."
    ),
    "note.common_ambiguous": (
        "Ambiguous: the data does not settle which roots the two polynomials share, and which "
        "are only close. More digits would settle it; if you know the error of the "
        "coefficients, state it with tol (--tol)."
    ),
    "note.common_suggestion": (
        "Some roots of the two polynomials are very close, and are kept apart here. If the "
        "coefficients may be off by ${result}$, there is a common factor of degree {n}, which "
        'tol="auto" (--tol auto) gives.'
    ),
    "note.lead_suggestion": (
        "The leading coefficient of the numerator is small enough to be noise. It is kept here, "
        'and tol="auto" (--tol auto) drops it.'
    ),
    "note.no_fractions": (
        "Floats have no fractions to clear, so this is Euclid's algorithm as it stands."
    ),
    "note.chang_gcd": (
        "Chang's floating-point routine, in which a coefficient under {threshold} counts as "
        "zero. Its gcd multiplies back with a relative error of ${result}$."
    ),
    "title.nearby": "The nearest polynomials with fewer distinct roots",
    "column.distinct": "distinct roots",
    "column.multiplicities": "multiplicities above 1",
    "column.distance": "distance",
    "nearby.table": (
        "The distance is the largest relative change of a coefficient. A wide gap between two "
        "rows shows how accurate the data is."
    ),
    "nearby.likeliest": 'the least likely to be an accident, which tol="auto" gives',
    "nearby.repeated": "{result} ({count} times)",
    "figure.likeliest": 'tol="auto"',
    "figure.as_given": "as given (distance 0)",
    "note.chang": (
        "Chang's floating-point routine, in which a coefficient under {threshold} counts as "
        "zero. Its parts multiply back with a backward error of ${result}$."
    ),
    # Square-free decomposition
    "reason.given": "the given polynomial",
    "reason.monic": "made monic",
    "reason.at_least": "roots of multiplicity {m} or more, once each",
    "reason.why": "{why}",
    "reason.gcd": "each multiplicity drops by one",
    "reason.chain_end": "a constant: the chain ends",
    "reason.part": "the roots of multiplicity {m}",
    "reason.no_part": "no root has multiplicity {m}",
    "heading.first_pass": "Pass 1",
    "heading.pass": "Pass {k}, the same method on $G$",
    "pth.start": "$G$ takes the place of $P$",
    "pth.gcd": "each multiplicity drops by one, unless {p} divides it",
    "pth.stops": "now {p} divides every multiplicity, and no derivative lowers it",
    "pth.at_least": "roots whose multiplicity modulo {p} is {m} or more, once each",
    "pth.part": "the roots of multiplicity {m} modulo {p}",
    "pth.no_part": "no root has multiplicity {m} modulo {p}",
    "pth.modulo": "{own} (multiplicities modulo {p})",
    "pth.aside": "{own} (leaving aside the factor $L$ below)",
    "pth.left": "what is left",
    "pth.all_left": "$P' = 0$, so all of $P$ is left, made monic",
    "pth.in_powers": "$L$ is a polynomial in ${power}$",
    "pth.root": "$G^{p} = L$: each exponent is divided by {p}",
    "pth.root_in_field": (
        "$G^{p} = L$: each exponent is divided by {p}, and a coefficient $c$ becomes the $b$ "
        "with $b^{p} = c$"
    ),
    "pth.combined": (
        "Gcds of the parts of different passes split them into these factors. Each pass counts "
        "{p} times as much as the one before it:"
    ),
    "column.part": "part",
    "column.pass": "in pass {result}",
    "trace.result": "each part to its multiplicity",
    "trace.result_floats": "each part to its multiplicity",
    "trace.cleared": "the same with denominators cleared",
    "trace.simple_root": "${result}$ is a simple root.",
    "trace.simple_roots": "The {n} roots of ${result}$ are simple roots of $P$.",
    "trace.double_root": "${result}$ is a double root.",
    "trace.double_roots": "The {n} roots of ${result}$ are double roots of $P$.",
    "trace.triple_root": "${result}$ is a triple root.",
    "trace.triple_roots": "The {n} roots of ${result}$ are triple roots of $P$.",
    "trace.higher_root": "${result}$ is a root of multiplicity {m}.",
    "trace.higher_roots": "The {n} roots of ${result}$ have multiplicity {m} in $P$.",
    "trace.multiply_back": "multiplied back, this is $P$",
    "trace.multiply_back_floats": "multiplied back, this is $P$ up to rounding",
    # The two gcds
    "common.gcd": "the greatest common divisor, monic",
    "common.first": "the first polynomial",
    "common.second": "the second polynomial",
    "common.first_floats": "the first polynomial",
    "common.second_floats": "the second polynomial",
    "title.euclid": "Greatest common divisor by Euclid's algorithm",
    "title.monic_subtraction": "Greatest common divisor by monic subtraction",
    "gcd.start": "the two polynomials",
    "gcd.start_derivative": "the polynomial $r_0$, and its derivative $r_1$",
    "euclid.divide": "the remainder of $r_{i}$ by $r_{j}$",
    "euclid.end": "the last non-zero remainder $r_{k}$, made monic",
    "title.primitive": "Greatest common divisor by Euclid's algorithm, without fractions",
    "primitive.start": "without their constant factors, which change no gcd",
    "primitive.start_derivative": (
        "the polynomial and its derivative, without constant factors, which change no gcd"
    ),
    "primitive.divide_scaled": (
        "the factor ${c}$ avoids fractions; divide, and take the constant out of the remainder"
    ),
    "primitive.exact_scaled": "the factor ${c}$ avoids fractions; no remainder",
    "primitive.divide": "divide, and take the constant out of the remainder",
    "primitive.exact": "no remainder",
    "division.long": "The long division by ${divisor}$:",
    "division.scaled": (
        "The long division of ${dividend}$ by ${divisor}$, where the factor ${c}$ avoids fractions:"
    ),
    "division.omitted": "The long division is left out, as it is too long to read.",
    "division.start": "the dividend",
    "division.round": "after subtracting ${product}$",
    "division.quotient": "the quotient",
    "subtraction.start": "both monic, with powers of the variable taken out",
    "subtraction.start_derivative": (
        "the polynomial and its derivative, both monic, with powers of the variable taken out"
    ),
    "subtraction.subtract": "{difference}, trimmed and made monic",
    "subtraction.zero": "the difference vanishes",
    "subtraction.negligible": "the difference is under the threshold",
    "subtraction.end": "the last remainder",
    "subtraction.end_power": "the last remainder, with the common power put back",
    # Todorov's counts
    "title.counts": "Multiplicity counts by Todorov's theorem",
    "counts.degrees": "the degrees $n_r$ of $D_0 = P$ and each $D_r = gcd(D_[r-1], D_[r-1]')$",
    "counts.start": "$P$, monic, of degree $n_0 = {n}$",
    "counts.gcd": "of degree $n_{j} = {n}$",
    "counts.count": "{result} {result|root|roots} of multiplicity {r}",
    "counts.up_to_two": "the corollary: roots of multiplicity at most {r}",
    "counts.up_to": "the corollary: roots of multiplicity at most {r}",
    "counts.distinct": "the corollary: {result} distinct {result|root|roots} in all",
    # Tables
    "column.root": "root",
    "column.roots": "roots",
    "column.multiplicity": "multiplicity",
    "column.radius": "radius",
    "column.error": "error",
    "column.exact": "exact",
    "column.low": "from",
    "column.high": "to",
    "column.signs": "signs of $S_0, …, S_{k}$",
    "column.changes": "$V$",
    "column.case": "case",
    "column.clause": "clause",
    "heading.result": "Result",
    # Roots, and Sturm's theorem
    "root.value": "multiplicity {m}",
    "root.form": "multiplicity {m}",
    "root.both": "multiplicity {m}",
    "roots.none": "A constant other than zero has no roots.",
    "roots.table": "{n} distinct {n|root|roots}, {real} real:",
    "roots.in_field": "{n} distinct {n|root|roots} in the field:",
    "roots.none_in_field": "There is no root in the field, so the whole degree {result} is left.",
    "roots.left": "A factor of degree {result} is left, which has no root in the field.",
    "roots.split": "No degree is left: the polynomial splits into linear factors.",
    "roots.alike": (
        "Some distinct roots agree in every digit shown. To tell them apart, ask for more with "
        "digits (--digits)."
    ),
    "roots.no_formulas": "No short closed form is known for {n|this root|these roots}.",
    "roots.some_formulas": (
        "No short closed form is known for the {n|root|roots} given only in decimals."
    ),
    "roots.try_quartic": (
        "The roots of ${result}$ have a long one, which descartes_quartic (the quartic command) "
        "derives."
    ),
    "roots.resolvent": "a root of Descartes's resolvent",
    "roots.generic": "{n} distinct {n|root|roots}:",
    "quartic.letter": "a letter for a long coefficient",
    "heading.newton_parts": "Newton's method",
    "heading.newton": "The root ${root}$, of multiplicity {m}",
    "newton.simple": (
        "Every root is simple, so $P$ is its own part, and Newton's method is quick on it."
    ),
    "newton.crowded": "The root ${result}$ is too near another for a table of twelve digits.",
    "apart.omitted": "The working for each numerator is left out, as it is too long to read.",
    "newton.omitted": "The tables for {n} more multiple {n|root|roots} are left out.",
    "roots.radii_omitted": "The proved radii are left out; in Python, each root has its radius.",
    "newton.own": "its part, in which it is a simple root",
    "newton.table": "Each step on a polynomial $F$ replaces ${x}$ by ${x} - [F({x})]/[F'({x})]$.",
    "newton.step": "step",
    "newton.whole": "on $P$",
    "newton.part": "on $P_{m}$",
    "newton.errors": (
        "On $P$ each step leaves about ${share}$ of the error, and the last is ${slow}$. On "
        "$P_{m}$ the root is simple, so each step about doubles the right digits, and the last "
        "error is ${quick}$."
    ),
    "title.sturm": "Real roots by Sturm's theorem",
    "sturm.parts": "the square-free parts, whose roots are simple",
    "sturm.snapped": (
        "A root lies within its error of the end ${result}$, and is taken to lie on it."
    ),
    "heading.sturm_part": "The part of multiplicity {m}",
    "sturm.first": "the part, up to a constant",
    "sturm.second": "the derivative of $S_0$",
    "sturm.second_scaled": "the derivative, divided by a positive number",
    "sturm.next": "minus the remainder of $S_{i}$ by $S_{j}$, up to a positive factor",
    "sturm.table": "$V$ counts the changes of sign, skipping zeros. It falls by one at each root.",
    "sturm.count": "the roots in ${span}$",
    "sturm.low_end": "The end ${end}$ is a root and belongs to the interval, which makes {result}.",
    "sturm.high_end": (
        "The end ${end}$ is a root but lies outside the interval, which leaves {result}."
    ),
    "sturm.total": "$P$ has {count} distinct real {count|root|roots} in ${interval}$.",
    # A quartic and its resolvent
    "title.descartes": "Factoring a quartic by Descartes's method",
    "title.classification": "Classifying a quartic by Viher's theorems",
    "title.regions": "The case of a quartic along its parameter",
    "heading.roots": "Roots",
    "heading.classification": "Classification",
    "quartic.given": "the given quartic",
    "quartic.monic": "made monic",
    "quartic.shift": "this shift removes the cubic term",
    "quartic.no_shift": "there is no cubic term to remove",
    "quartic.reduced": "the reduced quartic",
    "quartic.already_reduced": "There is no cubic term to remove, so the variable stays.",
    "quartic.coefficients": "$Q = {y}^4 + a_2*{y}^2 + a_1*{y} + a_0$",
    "quartic.ansatz": "look for two quadratic factors",
    "quartic.system": "compare coefficients; put ${t} = A^2$",
    "quartic.resolvent": "the resolvent ${t}^3 + 2*a_2*{t}^2 + E*{t} - a_1^2$",
    "quartic.p": "shifted, the resolvent is $z^3 + p*z + q$",
    "quartic.D1": "its sign tells how many roots of $P_3$ are real",
    "quartic.factors": "put back ${y} = {back}$",
    "quartic.reduced_factors": "with these $A$, $B$ and $D$",
    "quartic.put_in": "with these $A$, $B$ and $D$",
    "quartic.multiply_back": "multiplied back, this is $P$",
    "quartic.root": "{why}",
    "quartic.root_form": "{why}",
    "quartic.root_value": "{why}",
    "reason.real": "real",
    "reason.complex": "not real",
    "reason.of_factor": "a root of one of the factors",
    "reason.unknown": "by the quadratic formula",
    "note.border": (
        "The recovered quartic has a repeated root, so it lies on a border, and it is classified "
        "by that recovered structure. Read as exact, the rounded data may fall on either side."
    ),
    "note.complex_quartic": (
        "The coefficients are not real, so Viher's classification by signs does not apply."
    ),
    # The branches of Descartes's method
    "branch.general": (
        "Since $a_1 ≠ 0$, $P_3(0) = -a_1^2$ is negative, so the resolvent has a positive root."
    ),
    "branch.general_complex": (
        "Since $a_1 ≠ 0$, no root of the resolvent is zero, and any of them will do."
    ),
    "branch.count_one": "Since $D_1 > 0$, that is its only real root.",
    "branch.count_three": "Since $D_1 < 0$, it has three real roots, and any positive one will do.",
    "branch.even_nonnegative": (
        "Since $a_1 = 0$, $Q$ is a quadratic in the square of its variable. Its discriminant $E ≥ "
        "0$ gives real factors, so take the resolvent's root 0."
    ),
    "branch.even_negative": (
        "Since $a_1 = 0$ and $E < 0$, the root 0 would give complex factors. Take $B = D$ instead."
    ),
    "branch.even_shorter": (
        "Since $a_1 = 0$ and $E ≥ 0$, $A = 0$ would do, but another root of the resolvent avoids "
        "the radical $√E$."
    ),
    "branch.even_shorter_complex": (
        "Since $a_1 = 0$, $A = 0$ would do, but another root of the resolvent avoids the radical "
        "$√E$."
    ),
    "branch.even_complex": "Since $a_1 = 0$, take the resolvent's root 0.",
    "branch.even_cases": (
        "Here $a_1 = 0$. Where $E ≥ 0$ take $A = 0$, and where $E < 0$ take $B = D$, so that the "
        "factors are real."
    ),
    "branch.cases": (
        "The general formulas divide by $A$, and $a_1$ may vanish, so those values of the "
        "symbols get their own cases."
    ),
    "branch.one_real": "$D_1 > 0$: the real cube roots of $-[q]/[2] ± √[D_1]$, added",
    "branch.angle": "$cos(phi) = -[q]/[2]*(-[3]/[p])^[3/2]$",
    "branch.three_real": "$D_1 < 0$: the largest of three real roots",
    "branch.repeated_negative": "$D_1 = 0$ and $q < 0$",
    "branch.repeated_positive": "$D_1 = 0$ and $q > 0$",
    "branch.repeated_zero": "$D_1 = 0$ and $q = 0$",
    "branch.complex": "Cardano's formula, with principal roots",
    "branch.largest": "the resolvent's largest real root",
    "branch.largest_exact": "the resolvent's largest real root",
    "branch.any": "a root of the resolvent",
    "branch.largest_cases": "the resolvent's largest real root",
    "branch.any_cases": "a root of the resolvent, by Cardano's formula",
    "branch.rational_root": "a rational root of the resolvent: take it",
    "branch.field_root": "a root of the resolvent in the coefficient field: take it",
    "branch.quadratic_root": "a root of the resolvent that needs only a square root: take it",
    "branch.one_root": "the resolvent does not factor, but $P$ has the root ${root}$",
    "branch.cubic_root": "a root of the cubic factor",
    "branch.pair_sum": (
        "a root of the resolvent: the square of the sum of ${first}$ and ${second}$, two roots of "
        "$Q$"
    ),
    "branch.scaled": "a root of the resolvent, from that of ${q}$, where ${y} = {s:f}*w$",
    "branch.cosine": "$cos(phi) = -[q]/[2]*(-[3]/[p])^[3/2]$",
    "cardano.one_real": "if $D_1 > 0$, with real cube roots",
    "cardano.repeated_negative": "if $D_1 = 0$ and $q < 0$",
    "cardano.repeated_positive": "if $D_1 = 0$ and $q ≥ 0$",
    "cardano.three_real": "if $D_1 < 0$, where $cos(phi) = -[q]/[2]*(-[3]/[p])^[3/2]$",
    "cardano.pure": "if $p = 0$",
    "cardano.general": "otherwise",
    "quartic.decimals": "the same in decimals",
    "general.A": "a square root of ${t}$",
    "general.B": "$B = [{t} + a_2]/[2] - [a_1]/[2*A]$",
    "general.D": "$D = [{t} + a_2]/[2] + [a_1]/[2*A]$",
    # Classification
    "clause.1a": (
        "By Viher's Theorem 2 (clause 1a), a quartic with $D_1 > 0$ has two real roots and two "
        "that are not real."
    ),
    "clause.1b": (
        "By Viher's Theorem 2 (clause 1b), a quartic with $D_1 = 0$, and with $E < 0$ or both $E "
        "> 0$ and $a_2 > 0$, has two real roots and two that are not real."
    ),
    "clause.1c": (
        "By Viher's Theorem 2 (clause 1c), a quartic with $D_1 = 0$, $E = 0$, $a_2 > 0$ and $a_1 "
        "≠ 0$ has two real roots and two that are not real."
    ),
    "clause.2a": (
        "By Viher's Theorem 2 (clause 2a), a quartic with $D_1 < 0$, and with $E < 0$ or $a_2 > "
        "0$, has no real root."
    ),
    "clause.2b": (
        "By Viher's Theorem 2 (clause 2b), a quartic with $a_1 = 0$, $E = 0$ and $a_2 > 0$ has no "
        "real root."
    ),
    "clause.3": (
        "By Viher's Theorem 2 (clause 3), a quartic with $D_1 ≤ 0$, $E ≥ 0$ and $a_2 ≤ 0$ has "
        "four real roots."
    ),
    "resolvent_roots.1a": (
        "By Theorem 1, its resolvent then has one root $≥ 0$ and a conjugate pair."
    ),
    "resolvent_roots.1b": (
        "By Theorem 1, its resolvent then has one root $≥ 0$ and a negative double root."
    ),
    "resolvent_roots.1c": (
        "By Theorem 1, its resolvent then has one root $≥ 0$ and a negative double root."
    ),
    "resolvent_roots.2a": (
        "By Theorem 1, its resolvent then has one root $≥ 0$ and two different roots $≤ 0$."
    ),
    "resolvent_roots.2b": (
        "By Theorem 1, its resolvent then has the root 0 twice, and one negative root."
    ),
    "resolvent_roots.3": "By Theorem 1, its resolvent then has three roots $≥ 0$.",
    "refinement.1111": "Since $D_1 ≠ 0$, no root is repeated.",
    "refinement.112": (
        "Since $D_1 = 0$ a root is repeated; $p ≠ 0$ rules out a triple one, and $Q$ is no square."
    ),
    "refinement.22": "Since $a_1 = E = 0$, $Q$ is a square, and $p ≠ 0$ keeps its two roots apart.",
    "refinement.13": (
        "Since $D_1 = p = 0$ three roots coincide, and $a_2 ≠ 0$ keeps the fourth apart."
    ),
    "refinement.4": "Since $D_1 = p = a_2 = 0$, all four roots coincide.",
    "classification.result": "Case {result}: {pattern}.",
    "pattern.1111_": "four simple real roots",
    "pattern.112_": "one double and two simple real roots",
    "pattern.22_": "two double real roots",
    "pattern.13_": "one triple and one simple real root",
    "pattern.4_": "one fourfold real root",
    "pattern.11_11": "two simple real roots and a conjugate pair",
    "pattern.2_11": "a double real root and a conjugate pair",
    "pattern._1111": "no real root, two different conjugate pairs",
    "pattern._22": "no real root, one conjugate pair twice",
    "regions.table": (
        "The case can change only where one of $D_1$, $E$, $a_2$, $a_1$, $p$ or the leading "
        "coefficient vanishes. The signs at those values of ${parameter}$, and at one value "
        "between each two, give:"
    ),
    "regions.no_quartic": "not a quartic: the degree drops or a denominator vanishes",
    "regions.one": "{pattern}",
    "regions.sample": "The signs below are those at ${parameter} = {result}$.",
    # Parameters
    "title.root_regions": "The roots along a parameter",
    "title.special_values": "The special values of a parameter",
    "title.root_conditions": "The condition for each pattern of roots",
    "heading.samples": "Each critical value, and a sample in each interval",
    "heading.special": "The polynomial there",
    "column.real": "real roots",
    "column.real_in": "roots in ${result}$",
    "column.not_real": "non-real roots",
    "column.condition": "condition",
    "family.given": "the given polynomial",
    "family.part": "{why}",
    "family.repeated": "each root once: some are repeated for every ${a}$",
    "family.cleared": "denominators cleared",
    "family.discriminant": "the discriminant in ${x}$, zero where roots meet",
    "family.discriminant_of_part": "the discriminant of $R$ in ${x}$, zero where its roots meet",
    "family.factored": "factored",
    "family.leading": "zero where the degree drops",
    "family.leading_of_part": "zero where the degree of $R$ drops",
    "family.pole": "a denominator: where it is zero, there is no polynomial",
    "family.end": "zero where a root lies on the end ${end}$",
    "family.critical": "the critical values: only here can the pattern change",
    "family.no_critical": "No real value of ${a}$ is critical, so the pattern never changes.",
    "family.value": "{why}",
    "family.sample": "{why}",
    "family.undefined": "not defined",
    "family.zero": "the zero polynomial",
    "family.table": "The distinct roots, by multiplicity:",
    "end.named": "{why}",
    "end.form": "{why}",
    "end.root": "a root of ${result}$",
    "end.same": "a root of the same polynomial as ${result}$",
    "tally.none": "none",
    "tally.simple": "{n} simple",
    "tally.double": "{n} double",
    "tally.triple": "{n} triple",
    "tally.higher": "{n} of multiplicity {m}",
    "tally.both": "real: {real}; non-real: {others}",
    "tally.within": "in the interval: {real}; non-real: {others}",
    "tally.because": "{why}; {tally}",
    "count.quadratic": (
        "A quadratic has two real roots if $Delta > 0$, a double root if $Delta = 0$, and no real"
        " root if $Delta < 0$."
    ),
    "count.cubic": (
        "A cubic has three real roots if $Delta > 0$, a repeated root if $Delta = 0$, and just "
        "one real root if $Delta < 0$."
    ),
    "count.sign": "$Delta {result:r}$",
    "count.factors": "read off the factors",
    "count.sturm": "by Sturm's theorem $V(-∞) - V(∞) = {before} - {after}$",
    "count.sturm_parts": (
        "by Sturm's theorem, summed over the square-free parts, $V(-∞) - V(∞) = {before} - {after}$"
    ),
    "count.isolated": "by isolating the roots",
    "count.drops": "the degree drops",
    "count.on_end": "a root lies on an end",
    "count.placed": "each root is compared with the ends",
    "special.equation": "each root ${a}$ of this equation is special",
    "special.all_roots": "roots of ${result}$",
    "special.same_roots": "its roots",
    "note.assumed": "Values that the assumptions on ${result}$ rule out are left out.",
    "note.assumed_open": (
        "A value counts only where it meets the assumptions on ${result}$. Some that are listed"
        " may not."
    ),
    "special.real": "the real special values",
    "special.others": "{why}",
    "special.others_near": "{why}",
    "special.roots_of": "not real; roots of ${result}$",
    "heading.meeting": "The multiple roots",
    "special.meeting": "Where roots meet:",
    "special.meeting_omitted": (
        "The multiple roots at {n} {n|value|values} are left out, as they may take long to find; "
        "in Python, ask a special value for its roots."
    ),
    "special.at_omitted": (
        "The polynomial at {n} {n|value|values} is left out, as it would be long; in Python, ask "
        "a special value for its decomposition."
    ),
    "special.none": "No value of ${a}$ is special.",
    "conditions.nonzero": "Throughout, ${result}$.",
    "conditions.sequence": (
        "The signs of the discriminant sequence count the distinct roots, and the real ones among "
        "them. Simplified in ways that keep their signs, its terms are:"
    ),
    "conditions.chain": (
        "The same sequence for the gcds with the derivative tells the multiplicities apart:"
    ),
    "conditions.always": "always",
    "figure.meeting": "roots meet",
    "figure.counted": "the interval",
    # Partial fractions
    "title.apart": "Partial fractions",
    "heading.factor": "The terms for ${factor}$",
    "heading.linear": "Linear factors",
    "apart.given": "the given fraction",
    "apart.cancelled": "the common factor ${common}$ cancels",
    "apart.cancelled_floats": "the common factor ${common}$ cancels",
    "cancel.trimmed": "without the noise in the numerator",
    "cancel.nothing": "Nothing cancels: the fraction is in lowest terms.",
    "cancel.none_found": "Nothing is cancelled.",
    "apart.divided": "the polynomial part, by division",
    "apart.remainder": "the numerator, of lower degree than the denominator",
    "apart.factored": "the denominator, decomposed",
    "apart.factored_floats": "the denominator, decomposed",
    "apart.form": "each numerator has a lower degree than its factor",
    "apart.cofactor": "cover up this factor",
    "apart.value": "put ${x} = {root}$",
    "apart.modulo": "chosen so that ${q}$ divides $R_{k} - {name}*C$",
    "apart.next": "take that term away",
    "heading.unknowns": "The unknowns",
    "apart.cleared": "both sides times $D$",
    "apart.at_pole": "put ${x} = {root}$",
    "apart.coefficients": "the coefficients of ${power}$",
    "apart.constants": "the constant terms",
    "apart.solved": "the solution of these equations",
    "apart.substituted": "{why}",
    "apart.eliminated": "{why}",
    "apart.from_coefficients": "from the coefficients of ${power}$",
    "apart.from_constants": "from the constant terms",
    "apart.put_in": "{result}, with ${used}$ put in",
    "apart.solved_for": "solved for ${name}$",
    "apart.back": "with ${used}$ put back",
    "apart.denominator": "the denominator",
    "apart.real_factors": "over the reals",
    "apart.factored_real": "the denominator, in real factors",
    "apart.already": (
        "There is nothing to split: with this factor, the fraction is a single partial fraction."
    ),
    "apart.try_real": (
        "The {n|factor|factors} ${result}$ {n|is|are} irreducible over the rationals, but not "
        "over the reals. For real linear and quadratic factors, use real=True (--real)."
    ),
    "apart.roots": (
        "Expand the terms of a factor around each of its roots $r$. The coefficient of each "
        "negative power is a polynomial in $r$:"
    ),
    "apart.at_root": "each root $r$ of ${factor}$ gives $[c_{k}(r)]/[{below}]$",
    "apart.sum": "the partial fractions",
    "apart.sum_floats": "the partial fractions",
    "apart.checked": "the sum times $D$ is the numerator again",
    "apart.checked_floats": "the sum times $D$ is the numerator, within its error",
    "apart.dropped": "{n} {n|term is|terms are} zero within the error of the data, and dropped.",
    # Verification
    "title.verdict_canonical": "Valid: this is the square-free decomposition",
    "title.verdict_valid": "Valid, but not canonical",
    "title.verdict_invalid": "Not valid: this is no square-free decomposition",
    "verify.input": "the input",
    "verify.claim": "the claim, read as {form}",
    "form.product": "a product",
    "form.list": "a list of pairs",
    "form.system": "{result} output",
    "verify.tolerance": (
        "There are floats, so the claim is judged within a relative tolerance of ${result}$."
    ),
    "verify.not_canonical": "Not canonical: more than one factor has the exponent ${result}$.",
    "verify.merged": "the same, with one factor for each multiplicity",
    "verify.whole": "with its constant",
    "verify.generator": (
        "The product would be right if ${result} = 0$. If ${name}$ is such a number and no free "
        "symbol, say so with where= (--where)."
    ),
    "verify.correct": "the right answer",
    "title.roots_canonical": "Valid: these are the roots, with their multiplicities",
    "title.roots_valid": "Valid, but not canonical: these are the roots, without multiplicities",
    "title.roots_unproved": "Valid to many digits, but not proved",
    "title.roots_invalid": "Not valid: these are not the roots",
    "heading.right_roots": "The right answer",
    "form.roots.pairs": "roots with their multiplicities",
    "form.roots.list": "a list of roots",
    "form.roots.set": "a set of roots",
    "roots.read_as": "The claim was read as {form}.",
    "roots.claimed": "It has {n} {n|value|values}:",
    "column.value": "value",
    "column.claimed": "claimed multiplicity",
    "column.digits": "correct digits",
    "roots.digits": "Each decimal must be right to {result} {result|digit|digits}.",
    "roots.digits_or_place": (
        "Each decimal must be right to {result} digits, or to its last printed place if that is "
        "coarser."
    ),
    "roots.in_balls": (
        "This is not proved: the values are beyond the exact arithmetic here, so they were "
        "compared in balls of {result} digits."
    ),
    "roots.in_samples": (
        "This is not proved: the values are beyond the exact arithmetic here, so they were "
        "compared in balls of {result} digits, at sample values of the symbols."
    ),
    "roots.of_the_data": (
        "The coefficients are floats, and these are the roots of just those numbers."
    ),
    "roots.of_the_nearby": (
        "The coefficients are floats, and the roots are those of the nearby polynomial with the "
        "fewest distinct roots."
    ),
    "roots.ring": (
        "{n} values lie round the one root ${result}$, of multiplicity {n}. Rounding splits a "
        "multiple root in this way: each value is right to about {digits} {digits|digit|digits}, "
        "and their mean to {mean}."
    ),
    "values.all": "",
    "values.more": " and {result} more",
    "check.roots.passed": "Passed: every value is a root.",
    "check.roots.failed": "FAILED: ${result}${rest} {n|is not a root|are not roots}.",
    "check.roots.rough": (
        "FAILED: {n} {n|value has|values have} too few correct digits. To ask for fewer, give "
        "digits= (--digits)."
    ),
    "check.complete.passed": "Passed: no root is missing.",
    "check.complete.failed": "FAILED: {n} {n|root is|roots are} missing: ${result}${rest}.",
    "check.complete.not_real": (
        "FAILED: {n} {n|root is|roots are} missing: ${result}${rest}. No real root is missing."
    ),
    "check.complete.unsolved": "FAILED: {n} {n|root|roots} of ${result}$ {n|is|are} missing.",
    "check.multiplicities.passed": "Passed: the multiplicities are right.",
    "check.multiplicities.unstated": (
        "Passed: each root is named once, and no multiplicity is stated."
    ),
    "check.multiplicities.failed": (
        "FAILED: the root ${root}$ has multiplicity ${result}$, and the claim gives it {claimed}."
    ),
    "check.multiplicities.near": (
        "FAILED: the root near ${root}$ has multiplicity ${result}$, and the claim gives it "
        "{claimed}."
    ),
    "check.multiplicities.bad": (
        "FAILED: the multiplicity ${result}$ of ${root}$ is not a positive integer."
    ),
    "check.product.passed": "Passed: the product equals the input.",
    "check.product.close": (
        "Passed: the product equals the input within the tolerance, at a distance of ${distance}$."
    ),
    "check.product.dropped": (
        "Passed: the product equals the input up to the constant ${constant}$. {system} drops "
        "the constant from this list by design."
    ),
    "check.product.constant": (
        "FAILED: a constant is lost or wrong. The input is ${result}$ times the product."
    ),
    "check.product.difference": (
        "FAILED: the product is not the input. The input minus the product is ${result}$."
    ),
    "check.product.far": (
        "FAILED: the product misses the input by ${distance}$, more than the tolerance (which "
        "tol can widen). The difference is ${result}$."
    ),
    "check.product.undefined": "FAILED: with the exponent ${result}$ the product is no polynomial.",
    "check.square_free.passed": "Passed: each factor is square-free.",
    "check.square_free.failed": (
        "FAILED: the factor ${factor}$ is not square-free. Its repeated part is ${result}$."
    ),
    "check.coprime.passed": "Passed: the factors are pairwise coprime.",
    "check.coprime.failed": (
        "FAILED: ${first}$ and ${second}$ are not coprime. Their common factor is ${result}$."
    ),
    "check.exponents.passed": "Passed: the exponents are positive integers.",
    "check.exponents.failed": (
        "FAILED: the exponent ${result}$ of ${factor}$ is not a positive integer."
    ),
    # The cross-check
    "column.method": "method",
    "column.status": "verdict",
    "column.answer": "answer",
    "status.right": "right",
    "status.wrong": "WRONG",
    "status.skipped": "skipped",
    "cross.agree": "All methods that ran agree, and each answer meets the definition.",
    "cross.disagree": "The methods disagree. The definition says who is wrong.",
    "cross.agree_alone": (
        "SymPy gave no answer to compare. Our methods that ran agree, and meet the definition."
    ),
    "cross.disagree_alone": "SymPy gave no answer to compare, and one of our own methods is wrong.",
    "cross.crashed": "it crashed, which is a bug to report: {result}.",
    "cross.died": "its process died without an answer.",
    "cross.remark": "{names}: {result}",
    "cross.fault": "its own check failed: {result}.",
    "cross.refused": "no answer: {result}.",
    "cross.late": "stopped without an answer; the limit is {result} seconds.",
    "cross.unstoppable": (  # only in pickles of 0.1.0
        "not run, since it may take very long and cannot be stopped on this system."
    ),
    "cross.no_field": "SymPy has no such field",
    "cross.floats": "not run on floats, where it misses repeated roots or never ends.",
    "cross.several": "traces have one variable.",
    "cross.counts": "the counts are not the degrees of the proved parts.",
    "cross.unexpanded": (
        "SymPy was given a Poly. On the product as it was written it answers ${result}$, which "
        "is wrong."
    ),
    # Proofs
    "lead.claim": "Theorem.",
    "lead.checked": "{result}.",
    "lead.argued": "{result}.",
    "note.proof_marks": (
        "[checked]: SymPy verified this formula when the proof was built. [argued]: the step "
        "rests on its words."
    ),
    "lead.mark": "[checked]",
    "lead.mark_argued": "[argued]",
    "title.proof_lagrange": "Lagrange's property of the gcd",
    "proof.lagrange.claim": (
        "In characteristic 0, write $P = c*P_1*P_2^2 · … · P_q^q$, where $P_m$ is monic and has "
        "each root of multiplicity $m$ once. Then taking the gcd with the derivative lowers "
        "every multiplicity by one:"
    ),
    "proof.lagrange.split": (
        "Euclid's algorithm never leaves the field of the coefficients, so the gcd is the same "
        "over a larger field that holds all the roots; we work there. Fix $m$, put $F = P_m$, "
        "and let $G$ be the rest of $P$. No root of $F$ is a root of $G$."
    ),
    "proof.lagrange.derivative": "Differentiate by the product rule, and call the bracket $H$.",
    "proof.lagrange.remainder": (
        "At a root of $F$ the term $F*G'$ vanishes, so $H$ takes the value of $m*F'*G$ there."
    ),
    "proof.lagrange.lowered": (
        "That value is not zero: $m ≠ 0$ in characteristic 0, $F'$ does not vanish at a simple "
        "root of $F$, and neither does $G$. So each root of $F$ has multiplicity exactly $m - 1$ "
        "in $P'$."
    ),
    "proof.lagrange.end": (
        "Every root of the gcd is a root of $P$, and has the smaller of its multiplicities in "
        "$P$ and in $P'$, which is $m - 1$. The product over all $m$ is the formula claimed."
    ),
    "title.proof_parts": "The quotients of the gcds give the parts",
    "proof.parts.claim": (
        "Let $g_1$ be a monic polynomial in characteristic 0. Put $g_[m+1] = gcd(g_m, g_m')$ and "
        "$u_m = g_m/g_[m+1]$. Then the monic part $w_m$, which has each root of multiplicity $m$ "
        "once, is"
    ),
    "proof.parts.chain": (
        "We have $g_1 = w_1*w_2^2*w_3^3 · …$, where all but finitely many parts are 1. By "
        "Lagrange's property each gcd lowers every exponent by one. After $m - 1$ gcds,"
    ),
    "proof.parts.quotients": (
        "Let $U$ be the product of the parts after $w_m$, each once. Comparing exponents gives "
        "$g_[m+1] = U*g_[m+2]$ and $g_m = w_m*U*g_[m+1]$. So both divisions are exact:"
    ),
    "proof.parts.ratio": "These two quotients are $u_m$ and $u_[m+1]$. In their ratio $U$ cancels:",
    "proof.parts.end": (
        "These are Chang's letters. Up to constant factors, Lagrange writes $Q_[m-1]$, $R_m$ and "
        "$P_m$ for $g_m$, $u_m$ and $w_m$, and Hermite writes $D_[m-1]$, $f_m$ and $Z_m$. So the "
        "same holds for their methods."
    ),
    "title.proof_yun": "Yun's algorithm",
    "proof.yun.claim": (
        "Let $f = P_1*P_2^2*P_3^3 · …$ be monic in characteristic 0, with the square-free parts "
        "$P_m$. Put $a_0 = gcd(f, f')$, $b_1 = f/a_0$ and $d_1 = f'/a_0 - b_1'$. Go on with "
        "$b_[m+1] = b_m/a_m$ and $d_[m+1] = d_m/a_m - b_[m+1]'$. Then for every $m ≥ 1$,"
    ),
    "proof.yun.logarithm": (
        "Write $L_j = P_j'/P_j$. A derivative over its polynomial turns a product into a sum, and "
        "an exponent into a factor. For any $P = F^m*G$,"
    ),
    "proof.yun.start": (
        "By Lagrange's property, $b_1 = P_1*P_2*P_3 · …$. So $f'/a_0 = b_1*(L_1 + 2*L_2 + …)$ and "
        "$b_1' = b_1*(L_1 + L_2 + …)$. Their difference is"
    ),
    "proof.yun.gcd": (
        "Suppose that $b_m = F*G$, where $F = P_m$ and $G$ is the product of the later parts, and "
        "that $d_m$ is as below. This holds for $m = 1$. Then $G*S$ is a polynomial, so $F$ "
        "divides $d_m$. At a root of a later $P_j$, only the term with $L_j$ is left of $d_m$, "
        "and it is not zero. So $a_m = F$."
    ),
    "proof.yun.next": "Hence $b_[m+1] = G$, and $d_[m+1]$ is",
    "proof.yun.end": (
        "Since $G'/G = L_[m+1] + L_[m+2] + …$, each coefficient of $S$ falls by one. That is what "
        "we supposed, for $m + 1$. By induction it holds for every $m$, and the algorithm ends "
        "when $b_m = 1$."
    ),
    "title.proof_pth-root": "Over a finite field, what the derivative leaves is a p-th power",
    "proof.pth.claim": (
        "Take a monic $P$ over a finite field of characteristic $p$. Write the multiplicity of "
        "an irreducible factor as $q*p + r$, with $0 ≤ r < p$. The chain of gcds lowers it $r$ "
        "times, and stops at a polynomial $L$ with $L' = 0$. There is a polynomial $G$ over the "
        "same field, in which that factor has multiplicity $q$, and"
    ),
    "proof.pth.powers": (
        "The derivative of $x^k$ is $k*x^[k-1]$, which is zero exactly if $p$ divides $k$. So "
        "any $L$ with $L' = 0$ is a polynomial in $x^p$:"
    ),
    "proof.pth.binomial": (
        "The prime $p$ divides every binomial coefficient of a $p$-th power, apart from the "
        "first and the last. So for any two polynomials or constants,"
    ),
    "proof.pth.root": (
        "Hence $b^p = c^p$ gives $(b - c)^p = 0$, so different elements have different $p$-th "
        "powers. The field is finite, so every element is one. Write each $c_k$ as $b_k^p$, and "
        "put $G = b_0 + b_1*x + b_2*x^2 + …$. Then"
    ),
    "proof.pth.derivative": (
        "Now let $P = F^m*U$, where $F$ is irreducible and does not divide $U$. It is no $p$-th "
        "power, so $F' ≠ 0$, and $F$ does not divide $F'*U$. By the product rule,"
    ),
    "proof.pth.end": (
        "If $p$ does not divide $m$, then $F$ does not divide the bracket, and $gcd(P, P')$ "
        "holds $F$ just $m - 1$ times. If it does, the first term is zero, and the gcd holds "
        "all of $F^m$. So from $m = q*p + r$ the chain stops at $F^[q*p]$. The product $L$ of "
        "these powers has $L' = 0$, and its root $G$ holds $F^q$. Since $G$ has a lower degree "
        "than $P$, repeating the method on it comes to an end."
    ),
    "title.proof_monic-subtraction": "Monic subtraction finds the gcd",
    "proof.subtraction.claim": (
        "Take two polynomials other than zero, without their powers of $x$, and monic. Shift the "
        "one of lower degree up to the other, subtract, take the power of $x$ out, and make the "
        "result monic. Go on with the two newest polynomials, until they are equal or one is 1. "
        "That one, times the power of $x$ that both had, is their gcd."
    ),
    "proof.subtraction.powers": (
        "The gcd holds $x$ to the smaller of the two powers, and constants change no gcd. So it "
        "is enough to treat monic $f$ and $g$ that $x$ does not divide. No divisor of theirs has "
        "the factor $x$."
    ),
    "proof.subtraction.divisors": (
        "Let the degree of $f$ exceed that of $g$ by $k ≥ 0$, and let $f ≠ g$. Then $f - x^k*g$ "
        "is not zero; write it as $c*x^j*h$, with $h$ monic and $h(0) ≠ 0$. By the formula, a "
        "divisor of two of $f$, $g$ and $h$ divides the third: it is prime to $x$, since $f(0) ≠ "
        "0$ and $g(0) ≠ 0$ too. So each pair has the same gcd."
    ),
    "proof.subtraction.falls": (
        "The leading terms cancel, so $h$ has a lower degree than $f$. After two steps both "
        "polynomials are new, and the higher degree has fallen. So the process ends."
    ),
    "proof.subtraction.end": (
        "It ends with two equal polynomials, which are their own gcd, or with 1, which is then "
        "the gcd. No step has changed the gcd."
    ),
    "title.proof_sturm": "Sturm's theorem",
    "proof.sturm.claim": (
        "Let $S_0$ be a real polynomial with simple roots, and $S_1 = S_0'$. Let each $S_[k+1]$ "
        "be minus the remainder of $S_[k-1]$ by $S_k$, up to the last that is not zero. Each may "
        "be scaled by a positive number. Let $V(x)$ count the changes of sign in the sequence at "
        "$x$, skipping zeros. For $a < b$, the number of roots with $a < x ≤ b$ is"
    ),
    "proof.sturm.coprime": (
        "Up to constants this is Euclid's algorithm on $S_0$ and $S_0'$, which have no common "
        "root. So the last polynomial is a constant other than zero, and no two neighbours vanish "
        "together. As $x$ grows, $V$ can change only where some $S_k$ vanishes."
    ),
    "proof.sturm.inner": (
        "Let $S_k$ vanish, with $k ≥ 1$. In the division below $c > 0$, so its two neighbours "
        "have opposite signs there, and nearby. Whatever the sign of $S_k$, the three then have "
        "one change of sign. So this leaves $V$ as it is."
    ),
    "proof.sturm.first": (
        "At a root of $S_0$, the square $H = S_0^2$ has a strict minimum: it falls before, and "
        "rises after. By the formula, $S_0$ and $S_1$ have opposite signs just before the root, "
        "and the same sign just after. At the root itself $S_0$ is skipped. So $V$ falls by one "
        "on reaching it."
    ),
    "proof.sturm.end": (
        "From $a$ to $b$, then, $V$ falls by one for each root that is reached after $a$, up to "
        "and including $b$, and does not change otherwise."
    ),
    "title.proof_todorov-differences": "Todorov's theorem, by second differences",
    "title.proof_todorov-induction": "Todorov's theorem, by induction",
    "title.proof_todorov-matrix": "Todorov's theorem, by inverting a matrix",
    "proof.todorov.claim": (
        "Put $D_0 = P$ and $D_r = gcd(D_[r-1], D_[r-1]')$, and let $n_r$ be the degree of $D_r$. "
        "Let $s$ be the highest multiplicity. For $1 ≤ r ≤ s$, the number $k_r$ of distinct "
        "roots of multiplicity $r$ is"
    ),
    "proof.todorov.system": (
        "By Lagrange's property each gcd lowers every multiplicity by one. A root of "
        "multiplicity $j$ therefore has multiplicity $j - r$ in $D_r$ if $j > r$, and is "
        "otherwise gone. So $n_r = 0$ for $r ≥ s$, and counting the roots of $D_r$ gives one "
        "equation for each $r < s$:"
    ),
    "proof.differences.cancel": (
        "Add the equations for $n_[r-1]$, $n_r$ and $n_[r+1]$ with the weights $1, -2, 1$. For "
        "$j > r$ the unknown $k_j$ has the coefficients $j - r + 1$, $j - r$ and $j - r - 1$ in "
        "them, and they cancel:"
    ),
    "proof.differences.remains": (
        "For $j < r$ the unknown $k_j$ is in none of the three, and $k_r$ is only in the first, "
        "with coefficient 1. So the weighted sum is $k_r$, as claimed."
    ),
    "proof.differences.corollary": (
        "Each $k_r$ is a difference of two successive drops in degree, so their sum telescopes "
        "to the corollary $k_1 + … + k_r = n_0 - n_1 - n_r + n_[r+1]$."
    ),
    "proof.induction.base": (
        "We go down from $r = s$. The last equation is $n_[s-1] = k_s$, and since $n_s = n_[s+1] "
        "= 0$ this is the formula for $k_s$:"
    ),
    "proof.induction.step": (
        "Suppose that the formula holds for every index above $r$. Solve the equation of "
        "$n_[r-1]$ for $k_r$:"
    ),
    "proof.induction.cancel": (
        "In $S$, replace each $k_j$ by its formula. For $r + 2 ≤ i < s$ the degree $n_i$ comes "
        "from $k_[i-1]$, $k_i$ and $k_[i+1]$, with coefficients that cancel; for $i ≥ s$ it is "
        "zero."
    ),
    "proof.induction.first": (
        "Only $n_r$ and $n_[r+1]$ are left, from $2*k_[r+1]$ and $3*k_[r+2]$. (If $k_[r+2]$ is "
        "absent, then $n_[r+1] = 0$.) So $S$ is"
    ),
    "proof.induction.end": (
        "Hence $k_r = n_[r-1] - 2*n_r + n_[r+1]$, and the induction goes on down to $r = 1$."
    ),
    "proof.matrix.form": (
        "The system is $M*k = n$ for the columns $k = (k_1, …, k_s)$ and $n = (n_0, …, "
        "n_[s-1])$. The matrix $M$ is triangular with ones on its diagonal, so its determinant "
        "is 1 and the solution is unique. If $N$ has ones just above the diagonal and zeros "
        "elsewhere, then $N^j$ has them $j$ places above it, and"
    ),
    "proof.matrix.series": (
        "Multiply by $(1 - N)^2$. This is an identity between polynomials in $N$, so it holds "
        "for the matrix too:"
    ),
    "proof.matrix.inverse": (
        "Since $N^s = 0$, the right side is the identity matrix. So the inverse of $M$ is the "
        "band matrix whose rows read $1, -2, 1$ from the diagonal on:"
    ),
    "proof.matrix.end": (
        "Row $r$ of that inverse, times $n$, is $n_[r-1] - 2*n_r + n_[r+1]$. The last two rows "
        "are cut short, which does no harm since $n_s = n_[s+1] = 0$."
    ),
    "title.proof_descartes": "Descartes's resolvent",
    "proof.descartes.claim": (
        "Every real quartic is, after scaling and a shift, $Q = y^4 + a_2*y^2 + a_1*y + a_0$. It "
        "has real factors $(y^2 + A*y + B)*(y^2 - A*y + D)$, in which $t = A^2$ is a root of the "
        "resolvent"
    ),
    "proof.descartes.shift": (
        "Divide by the leading coefficient, so that the quartic begins $x^4 + b*x^3$, and put $x "
        "= y - [b]/[4]$. The lower terms give no $y^3$, and in these two it cancels:"
    ),
    "proof.descartes.expand": (
        "With no cubic term, two monic quadratic factors must have opposite coefficients of $y$. "
        "Their product is $Q$ exactly if $B + D - A^2 = a_2$, $A*(D - B) = a_1$ and $B*D = a_0$, "
        "because"
    ),
    "proof.descartes.necessary": (
        "If these three equations hold, put them into the resolvent with $t = A^2$. It vanishes:"
    ),
    "proof.descartes.sufficient": (
        "Conversely, take any $t = A^2 > 0$ and put $B = [t + a_2]/[2] - [a_1]/[2*A]$ and $D = "
        "[t + a_2]/[2] + [a_1]/[2*A]$. The first two equations hold, and the third does as soon "
        "as $t$ is a root:"
    ),
    "proof.descartes.exists": (
        "If $a_1 ≠ 0$, then $P_3(0) = -a_1^2$ is negative, while $P_3(t)$ is positive for large "
        "$t$. By the intermediate value theorem there is a root $t > 0$, and $A$, $B$ and $D$ are "
        "real."
    ),
    "proof.descartes.even": "If $a_1 = 0$ and $E ≥ 0$, take $A = 0$. These factors are real:",
    "proof.descartes.squares": (
        "If $a_1 = 0$ and $E < 0$, then $4*a_0 > a_2^2$, so $a_0 > 0$ and $2*√[a_0] > a_2$. A "
        "real $A$ with $A^2 = 2*√[a_0] - a_2$ therefore exists, and makes this product equal to "
        "$Q$:"
    ),
    "proof.descartes.cubic": (
        "To compute the root, put $t = z - [2*a_2]/[3]$. That leaves a cubic which Cardano's "
        "formulas solve, by the sign of $D_1 = [q^2]/[4] + [p^3]/[27]$:"
    ),
    "proof.descartes.end": (
        "The three cases cover every real quartic. Undoing the shift and the scaling gives its "
        "two real quadratic factors."
    ),
    "title.proof_viher-1": "Viher's first theorem",
    "proof.viher1.claim": (
        "Let $Q = y^4 + a_2*y^2 + a_1*y + a_0$ be real, with the resolvent $P_3(t) = t^3 + "
        "2*a_2*t^2 + E*t - a_1^2$, where $E = a_2^2 - 4*a_0$. Count roots with multiplicity."
    ),
    "proof.viher1.roots": (
        "The roots $y_1, y_2, y_3, y_4$ of $Q$ sum to zero, since it has no cubic term. "
        "Expressing its coefficients by them shows that the resolvent has one root for each way "
        "to pair them:"
    ),
    "proof.viher1.four": (
        "If all four are real, the roots of $P_3$ are squares of real numbers, so all three are "
        "$≥ 0$."
    ),
    "proof.viher1.two": (
        "If two are real, the roots are $u ± v$ and $-u ± w*i$ with real $u, v$ and $w ≠ 0$. Then "
        "$4*u^2 ≥ 0$ is one root of $P_3$. The other two are a conjugate pair if $v ≠ 0$, and "
        "the negative double root $-w^2$ if $v = 0$:"
    ),
    "proof.viher1.none": (
        "If none is real, the roots are $u ± v*i$ and $-u ± w*i$ with $v, w > 0$. Then $4*u^2 ≥ "
        "0$ is one root of $P_3$. The other two are $≤ 0$, and differ because $v + w$ is larger "
        "in size than $v - w$:"
    ),
    "proof.viher1.converse": (
        "Non-real roots come in conjugate pairs, so every real quartic is in one of the three "
        "cases. No cubic fits two of the descriptions: only the first has non-real roots or a "
        "negative double root, and the second has a negative root, which the third has not. So "
        "each description implies its case."
    ),
    "title.proof_viher-2": "Viher's second theorem",
    "proof.viher2.claim": (
        "Keep $Q$, $P_3$, $E$ and the three cases of the first theorem. Let $z^3 + p*z + q$ be "
        "$P_3$ shifted, and $D_1 = [q^2]/[4] + [p^3]/[27]$. Exactly one clause holds, and its "
        "number is the case."
    ),
    "proof.viher2.discriminant": (
        "Let $t_1, t_2, t_3$ be the roots of $P_3$. Their sum is $-2*a_2$, the sum of their "
        "products in pairs is $E$, and their product is $a_1^2$. If they are real, $D_1 ≤ 0$, "
        "with equality exactly if two coincide, since"
    ),
    "proof.viher2.pair": (
        "If instead $t_2$ and $t_3$ are $g ± h*i$ with $h ≠ 0$, then $D_1 > 0$ by the formula "
        "below. So clause 1a means a conjugate pair, which is case 1 by the first theorem. From "
        "here on $D_1 ≤ 0$, and the roots are real."
    ),
    "proof.viher2.negative": (
        "If all three are $≥ 0$, their sums give $a_2 ≤ 0$ and $E ≥ 0$. Conversely, with those "
        "signs the expression below is positive for each $w > 0$, so no root is negative. Clause "
        "3 is therefore exactly case 3. From here on it fails: $E < 0$ or $a_2 > 0$."
    ),
    "proof.viher2.distinct": (
        "If $D_1 < 0$, the roots are real and distinct. Case 1 needs a conjugate pair or a "
        "double root, so this is case 2, by clause 2a."
    ),
    "proof.viher2.double": (
        "If $D_1 = 0$, there is a double root. In case 2 the two roots $≤ 0$ differ, so one of "
        "them equals the root $≥ 0$ and the double root is 0. That means $a_1 = E = 0$, and the "
        "third root is negative exactly if $a_2 > 0$. So with $D_1 = 0$, case 2 is exactly clause "
        "2b:"
    ),
    "proof.viher2.end": (
        "What is left must be case 1. It is $D_1 = 0$ with $E < 0$, or with $E > 0$ and $a_2 > "
        "0$, which is clause 1b; or with $E = 0$, $a_2 > 0$ and $a_1 ≠ 0$, which is clause 1c. "
        "Each step set apart signs that no later one has, so exactly one clause holds."
    ),
    "list.case_1": (
        "Case 1: $Q$ has two real roots exactly if $P_3$ has one root $≥ 0$, and a conjugate pair "
        "or a negative double root."
    ),
    "list.case_2": (
        "Case 2: it has none exactly if $P_3$ has one root $≥ 0$ and two different ones $≤ 0$."
    ),
    "list.case_3": "Case 3: it has four exactly if $P_3$ has three roots $≥ 0$.",
    "list.clause_1a": "1a: $D_1 > 0$.",
    "list.clause_1b": "1b: $D_1 = 0$, with $E < 0$ or with both $E > 0$ and $a_2 > 0$.",
    "list.clause_1c": "1c: $D_1 = E = 0$, $a_2 > 0$ and $a_1 ≠ 0$.",
    "list.clause_2a": "2a: $D_1 < 0$, with $E < 0$ or $a_2 > 0$.",
    "list.clause_2b": "2b: $a_1 = E = 0$ and $a_2 > 0$.",
    "list.clause_3": "3: $D_1 ≤ 0$, $E ≥ 0$ and $a_2 ≤ 0$.",
    "title.proof_quartic-patterns": "The multiplicities of four real roots",
    "proof.patterns.claim": (
        "Let all roots of $Q = y^4 + a_2*y^2 + a_1*y + a_0$ be real, which is Viher's case 3. "
        "With $E$, $p$ and $D_1$ as in his second theorem, the roots are:"
    ),
    "list.pattern_1111": "all simple, if $D_1 ≠ 0$;",
    "list.pattern_112": "one double and two simple, if $D_1 = 0$, $p ≠ 0$ and $E ≠ 0$;",
    "list.pattern_22": "two double, if $D_1 = E = 0$ and $p ≠ 0$, and then $a_1 = 0$;",
    "list.pattern_13": "one triple and one simple, if $D_1 = p = 0$ and $a_2 ≠ 0$;",
    "list.pattern_4": "one fourfold, if $D_1 = p = a_2 = 0$.",
    "proof.patterns.simple": (
        "Express $D_1$ by the roots $y_1, y_2, y_3, y_4$, whose sum is zero. It vanishes exactly "
        "if two of them coincide:"
    ),
    "proof.patterns.double": (
        "Now let $D_1 = 0$, and call a repeated root $u$. The other two roots sum to $-2*u$, so "
        "they are $-u ± v$ with a real $v$. Multiplying out gives"
    ),
    "proof.patterns.triple": (
        "A third root equals $u$ exactly if $v = ±2*u$, which by the formula means $p = 0$. Then "
        "$a_2 = -6*u^2$, and the fourth root is $-3*u$. So all four coincide exactly if $a_2 = "
        "0$."
    ),
    "proof.patterns.square": (
        "If $p ≠ 0$, the root $u$ is just double. The other two coincide exactly if $v = 0$. By "
        "the formula that means $E = 0$, and then $a_1 = 0$ too."
    ),
    "proof.patterns.end": (
        "In the one case left, $u$ is double and the other two roots are simple. The five "
        "conditions exclude each other, and cover every quartic of case 3."
    ),
    # A proof's example
    "example.radical": "each distinct root of the example, once",
    "example.last": "the last polynomial",
    "example.binomial": "For $p = {p}$ the binomial coefficients are ${result}$.",
    "example.done": "There is no further step to take.",
    "example.label": "In the example:",
    "example.split": "the part of highest multiplicity",
    "example.coprime": "the remainder of $H$ by $F$ is ${rest}$",
    "example.weights": "The coefficient of $k_j$ in $n_[r-1] - 2*n_r + n_[r+1]$:",
    "example.matrix": "The matrix $M$:",
    "example.inverse": "Its inverse:",
    "example.no_step": "Here $s = 1$, and the induction has no step to take.",
    "example.not_all_real": "Its roots are not all real, so the theorem says nothing of it.",
    # The next two are only in stored proofs.
    "example.this_case": "This step applies, with these values.",
    "example.other_case": "This step does not apply.",
    "example.quartic_roots": "the roots of $Q$",
    "example.resolvent_roots": "the roots of $P_3$",
    # Worksheets
    "title.worksheet": "Exercises on polynomials (sheet {result})",
    "heading.key": "Answer key",
    "subheading.exercise": "Exercise {result}",
    "sheet.exercise": "Exercise {number}. {result}",
    "sheet.question": "{result}",
    "sheet.label": "{result}:",
    "question.trace": "Find the square-free decomposition of $P = {result}$ by {method}.",
    "question.finite_field": (
        "Find the square-free decomposition of ${result}$ modulo {p} by {method}. Where the "
        "derivative vanishes, take a root."
    ),
    "question.counts": (
        "Without finding any root, count the roots of each multiplicity of $P = {result}$."
    ),
    "question.gcd": "Find the gcd of ${result}$ and ${other}$ by {method}.",
    "question.sturm": "Count and isolate the real roots of $P = {result}$ by Sturm's theorem.",
    "question.quartic": "Factor $P = {result}$ into two real quadratics by Descartes's method.",
    "question.classify": (
        "Without solving it, decide by Viher's theorems which roots of $P = {result}$ are real, "
        "and with what multiplicities."
    ),
    "question.parameters": (
        "For each real $k$, find how many real roots $P = {result}$ has, and their multiplicities."
    ),
    "question.partial_fractions": "Split $F = {result}$ into partial fractions over the rationals.",
    "sheet.count": "{result|root|roots} of multiplicity {r}",
    "method.primitive": "Euclid's algorithm, clearing constants",
    "method.descartes": "Descartes's method",
    "method.euclid": "Euclid's algorithm",
    "method.monic_subtraction": "monic subtraction",
    # Marking
    "title.marking": "Work by {result}, marked",
    "column.line": "line",
    "column.work": "work",
    "column.mark": "mark",
    "mark.right": "right",
    "mark.wrong": "WRONG",
    "mark.follows": "follows from a slip",
    "mark.line": "Line {n}: {result}.",
    "mark.all_right": "Every line is right.",
    "mark.summary": (
        "{right} right, {wrong} wrong, and {follows} that {follows|follows|follow} from an "
        "earlier slip."
    ),
    "mark.hint": "Hint for line {n}: {result}",
    "mark.answer": "Answer for line {n}: ${name} = {result}$",
    "title.class": "Marks",
    "column.student": "student",
    "column.score": "score",
    "mark.class": "The work of {n} {n|student|students}.",
    "row.right": "right",
    "row.wrong": "wrong",
    "row.incomplete": "incomplete",
    "row.error": "not marked",
    "mark.no_work": "No work was handed in.",
    "mark.unread": "not read",
    "mark.why_unread": "Line {n} was not read: {result}.",
    "mark.summary_unread": (
        "{right} right, {wrong} wrong, {follows} that {follows|follows|follow} from an earlier "
        "slip, and {unread} not read."
    ),
    "mark.lacks_steps": (
        "The rest of the credit is for steps of the method that the work does not show."
    ),
    "mark.all_judged_right": "Every line that was judged is right.",
    "mark.not_judged": "not judged",
    "mark.work": "{result}{rest}",
    "mark.form": "the form with its unknowns",
    "mark.missing": "The rest of the credit is for steps that the work does not show: {result}.",
    "mark.review": "A person should look at this work: {result}.",
    "column.review": "to be reviewed",
    "review.unread-line": "a line was not read",
    "review.unjudged-words": "words that were not judged may claim something",
    "review.lost-exponent": "a digit was taken as an exponent",
    "review.several-wrong-lines": "a later wrong line may follow from the first",
    "review.right-answer-wrong-line": "the answer is right beside a wrong line",
    "review.other-route": "the answer is right by another route",
    "review.no-answer": "no answer was found in it",
    "review.no-credit": "it earns no credit",
    "review.earlier-release": "an earlier release marked it",
    "unread.words": "sentences are not read; type the equations alone, one on each line",
    "unread.equation": (
        "it may be an equation to solve, which is neither true nor false; state the roots of $P$ "
        "as in “1 is a double root”"
    ),
    "unread.uses": "it uses {result}, whose value was not read; retype that line",
    "unread.scaled": (
        "{result} is right up to a constant factor; write the gcd that it was computed with"
    ),
    "unread.root": "after an unread line it is not clear what this is a root of; retype that line",
    "unread.roots": "these are not all the roots of $P$; list them all, or state each alone",
    "unread.comma": "its comma may be a decimal one or not; put a space after it, or use a point",
    "unread.words_alone": "it holds no mathematics",
    "unread.name": (
        "it is not clear what {result} stands for; give it by a formula, and use each letter for "
        "one thing"
    ),
    "unread.lone": "it is not said what this is; write it as an equation with a name",
    "unread.power": "its exponents seem to have been lost; write them with ^",
    "unread.digits": "it may be off only through rounding; keep more digits from the start",
    "heading.typing": "How to type your work",
    "typing.lines": "Put one equation on each line, with no words: Q_1 = gcd(P, P') = x - 1",
    "typing.powers": (
        "Type powers with ^, and roots with sqrt. Do not use the editor's superscripts."
    ),
    "typing.brackets": "Put each denominator in brackets: A/(x - 1) + B/(x + 2)",
    "typing.names": (
        "Use the method's letters. Give any other letter by a formula: g = gcd(P, P') = x - 1"
    ),
    "typing.unknowns": (
        "For partial fractions, write the form with its unknowns before their values."
    ),
    "typing.answer": (
        "End with your answer, as P = (x + 2)(x - 1)^2, or as F = 2/(x - 1) + 3/(x + 2)."
    ),
    "typing.note": "A program marks your lines, and it reads them if you keep to these rules.",
    "mark.score": "Score: {result}%.",
    "mark.incomplete": "The work does not reach an answer. Score: {result}%.",
    "method.partial_fractions": "partial fractions",
    "hint.link": "two sides of this line differ. Work each of them out again.",
    "hint.unknown": "no step of a solution gives this value. Say what it is, and redo it.",
    "hint.gcd": "a gcd must divide both polynomials, and nothing of a higher degree may do so.",
    "hint.root": "put this value into $P$, and count how often its factor divides $P$.",
    "hint.repeated": "look at $gcd(P, P')$ again. It is constant only if no root is repeated.",
    "hint.no_polynomial": "this division leaves a remainder, so its value is no polynomial.",
    "hint.form": (
        "no constants make this true. Divide first if the numerator's degree is not lower. Then "
        "each power of a factor needs a term, with a linear numerator over a quadratic."
    ),
    "hint.given": "copy the polynomial again, and check each sign.",
    "hint.derivative": "differentiate ${first}$ again, term by term.",
    "hint.divides": (
        "a gcd must divide ${first}$, and this leaves a remainder. Go over your divisions."
    ),
    "hint.greatest": (
        "this divides both ${first}$ and ${second}$, but so does something of a higher degree."
    ),
    "hint.quotient": "multiply back: ${name}$ times ${second}$ must give ${first}$.",
    "hint.difference": "${name}$ is ${first}$, the quotient, minus the derivative ${second}$.",
    "hint.product": "multiply this out; it is not $P$. Check the constant and each exponent.",
    "hint.not_square_free": "the product is $P$, but a root still occurs twice among its factors.",
    "hint.quartic_product": (
        "multiply this out; it is not $P$. Did you undo the shift and the scaling?"
    ),
    "hint.quartic_shift": "for a monic quartic that starts $x^4 + b*x^3$, put $x = y - [b]/[4]$.",
    "hint.quartic_Q": "make $P$ monic, put in the shift, and expand. No cubic term may be left.",
    "hint.quartic_coefficient": (
        "read ${name}$ off $Q = y^4 + a_2*y^2 + a_1*y + a_0$, with its sign."
    ),
    "hint.quartic_E": "use $E = a_2^2 - 4*a_0$.",
    "hint.quartic_resolvent": "the resolvent is $t^3 + 2*a_2*t^2 + E*t - a_1^2$.",
    "hint.quartic_p": "use $p = -4*a_0 - [a_2^2]/[3]$.",
    "hint.quartic_q": "use $q = [8*a_0*a_2]/[3] - a_1^2 - [2*a_2^3]/[27]$.",
    "hint.quartic_D_1": "use $D_1 = [q^2]/[4] + [p^3]/[27]$.",
    "hint.quartic_z": "put it into $z^3 + p*z + q$, which must vanish.",
    "hint.quartic_t": "put it into the resolvent, which must vanish.",
    "hint.quartic_A": "$A^2$ must be the root $t$ of the resolvent.",
    "hint.quartic_BD": "check $B + D = A^2 + a_2$, $A*(D - B) = a_1$ and $B*D = a_0$.",
    "hint.quartic_root": "put it into the quartic, and list no root more often than it occurs.",
    # Guided practice
    "blank.empty": "write a value here.",
    "blank.too_long": "this is far too long for an answer.",
    "blank.hint": "Hint: {result}",
    "blank.up_to_a_factor": "Right, up to a constant factor. From here on, use ${result}$.",
    "blank.decimals": "{result} A decimal must be rounded rightly, to four digits or more.",
    "blank.answer": "Answer: {result}",
    "blank.all_left": "the derivative of ${result}$ is 0, so all of it is left",
    "blank.none": "none",
    "blank.gcd": "gcd",
    "blank.distinct": "the number of distinct roots",
    "blank.real_roots": "the number of distinct real roots",
    "blank.intervals": "the intervals",
    "blank.multiplicities": "the multiplicities of the real roots",
    "blank.critical": "the critical values of ${result}$",
    "blank.region": "the multiplicities of the real roots for {result}",
    "ask.plain": "Find {result}.",
    "ask.named": "Find ${name} = {result}$.",
    "ask.part": "Find ${name} = {result}$, the part of multiplicity {m}.",
    "ask.left": (
        "Find $L$, which is left of ${result}$ once the parts of this pass are divided out."
    ),
    "ask.pth_root": "Find $G$ with $G^{p} = L$.",
    "ask.decomposition": "Write $P$ as a product of powers of its square-free parts.",
    "ask.count": "Find $k_{r}$, the number of roots of multiplicity {r}.",
    "ask.divide": "Find $r_{k}$, the remainder of $r_{i}$ by $r_{j}$.",
    "ask.subtract": "Find $r_{k}$: take {difference}, drop any factor $x$, and make it monic.",
    "ask.the_gcd": "The next remainder is 0. What is the gcd?",
    "ask.sturm_second": "Find $S_1$, the derivative of $S_0$, up to a positive factor.",
    "ask.sturm_next": "Find $S_{k}$, minus the remainder of $S_{i}$ by $S_{j}$.",
    "ask.intervals": (
        "Give the intervals, such as (1, 2), that each hold one real root and no other."
    ),
    "ask.multiplicities": "List {result}. Write them as “1, 2”, or write “none”.",
    "ask.quartic_x": "Write $x$ in terms of $y$, so that the cubic term goes.",
    "ask.quartic_Q": (
        "Find the reduced quartic $Q$ in ${y}$, which is monic and has no cubic term."
    ),
    "ask.quartic_E": (
        "Find $E = a_2^2 - 4*a_0$, where $Q$ has the coefficients $1, 0, a_2, a_1, a_0$."
    ),
    "ask.quartic_P_3": "Find the resolvent $P_3$, a monic cubic in $t$.",
    "ask.quartic_t": "Find a root $t$ of the resolvent that gives real factors.",
    "ask.quartic_A": "Find $A$, and choose one of its signs. Write a square root as sqrt(2).",
    "ask.quartic_B": "Find $B$.",
    "ask.quartic_D": "Find $D$.",
    "ask.quartic_P": "Write $P$ as a product of two real quadratics in $x$.",
    "ask.quartic_p": "Find $p$, where the shifted resolvent is $z^3 + p*z + q$.",
    "ask.quartic_q": "Find $q$.",
    "ask.quartic_D_1": "Find $D_1 = [q^2]/[4] + [p^3]/[27]$.",
    "ask.discriminant": "Find the discriminant $Delta$ of $P$ in $x$.",
    "ask.remainder": "Divide first. Find the remainder $R_0$ of the numerator by the denominator.",
    "ask.denominator": "Factor the denominator $D$ over the rationals.",
    "ask.unknown": "Find ${result}$.",
    "ask.sum": "Write $F$ as the sum of its partial fractions.",
    "hint.sign": "check the sign. Only a positive constant factor is allowed here.",
    "hint.multiply_out": "multiply this out, and compare. Check the constant and each exponent.",
    "hint.factor_further": "the value is right, but it can be factored further.",
    "hint.rational": "the value is right, but keep to factors with rational coefficients.",
    "hint.split_further": (
        "the value is right, but each term must have a power of one irreducible factor below it."
    ),
    "hint.add_up": (
        "this sum is not $F$. Put in a value of $x$ to check, and keep any polynomial part."
    ),
    "hint.isolate": (
        "each interval must hold exactly one root, so that the sign changes fall by one across it."
    ),
    "hint.real_t": "this is a root, but its factors are not real. Take a positive root.",
    "hint.two_quadratics": "the value is right, but it is not yet a product of real quadratics.",
    "hint.left": "divide by each part to its multiplicity. The derivative of what is left is 0.",
    "hint.pth_root": "keep the coefficients of $L$, and divide each exponent by the modulus.",
    "hint.count": "use $k_r = n_[r-1] - 2*n_r + n_[r+1]$, where $n_r$ is the degree of $D_r$.",
    "hint.distinct": "subtract the degree of $D_1$ from that of $P$.",
    "hint.divide": "redo the long division, until the degree is below the divisor's.",
    "hint.subtract": "line up the leading terms, and subtract term by term.",
    "hint.sturm_second": "differentiate $S_0$ term by term.",
    "hint.sturm_next": "redo the long division, and then change the remainder's sign.",
    "hint.sturm_count": "count the sign changes at each end of the real line, and subtract.",
    "hint.viher": "look at the signs of $D_1$, $E$ and $a_2$. A repeated root makes $D_1 = 0$.",
    "hint.discriminant": (
        "it must vanish just where $P$ and $P'$ share a root. A constant factor is free."
    ),
    "hint.critical": "list each real value at which $Delta$ or the leading coefficient is 0.",
    "hint.sample": "put in one such value, and count the real roots of that polynomial.",
    "hint.remainder": "redo the long division, and keep the remainder as it comes.",
    "hint.unknown_value": (
        "multiply both sides by $D$. Then put in a root of $D$, or compare coefficients."
    ),
    # Figures
    "sketch.graph": "The graph meets the axis only at {result}.",
    "sketch.simple": "{result} (a simple root, where it crosses)",
    "sketch.touches": "{result} (multiplicity {m}, where it only touches)",
    "sketch.flat": "{result} (multiplicity {m}, where it flattens and crosses)",
    "sketch.no_root": "The graph never meets the axis: there is no real root.",
    "sketch.compressed": "Heights are compressed, so that small turns show too.",
    "figure.compressed": "compressed scale",
    "figure.multiplicity": "multiplicity {result}",
    "figure.cloud": "numpy.roots, in doubles",
    "figure.quartic": "the quartic",
    "figure.resolvent": "the resolvent $P_3$",
    "figure.clause": "case {result}, clause {clause}",
    "figure.curve": "${result} = 0$",
    "figure.case_1": "case 1: two real roots",
    "figure.case_2": "case 2: no real root",
    "figure.case_3": "case 3: four real roots",
}
