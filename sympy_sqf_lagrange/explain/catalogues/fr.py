"""French. A space before a colon or a semicolon is made unbreakable below."""

SINGULAR = (0, 1)

WORDS = {
    # Words inside formulas
    "word.and": "et",
    "word.or": "ou",
    "word.open": "][",
    "word.division": "potence",
    "word.gcd": "PGCD",
    # Remarks
    "note.verbatim": "{result}",
    "note.omitted": "[{count} étapes omises]",
    "note.abridged": "Version abrégée. Pour tout voir : --full, ou render(..., full=True).",
    "note.renamed": (
        "Le polynôme contient {n|la lettre|les lettres} ${old}$ : la méthode écrit donc ${new}$ "
        "pour {n|la sienne|les siennes}."
    ),
    "case.if": "si ${result}$",
    "case.otherwise": "sinon",
    "name.root": "une racine de ${result} = 0$",
    "name.complex": "non réelle ; {why}",
    "gcd.omitted": (
        "Les coefficients {n|du reste|des restes} sont trop longs pour être lus ici ; gcd_trace "
        "(la commande gcd) les donne."
    ),
    "note.generic": (
        "Ceci vaut pour des valeurs génériques de ${result}$ ; pour des valeurs particulières, "
        "d'autres racines peuvent se confondre."
    ),
    "note.unless": (
        "Ceci vaut pour des valeurs génériques de ${result}$, c'est-à-dire sauf si ${zero} = 0$."
    ),
    "note.always": "Ceci vaut pour des valeurs génériques de ${result}$, et même pour toutes.",
    "note.defined": (
        "Ceci vaut pour des valeurs génériques de ${result}$, et même partout où ${functions}$ "
        "{n|est défini|sont définis}."
    ),
    "note.defined_unless": (
        "Ceci vaut pour des valeurs génériques de ${result}$, c'est-à-dire partout où "
        "${functions}$ {n|est défini|sont définis}, sauf si ${zero} = 0$."
    ),
    "note.loop": "La fonction de transfert désigne la boucle fermée ${result} = 0$.",
    "note.long_decimals": (
        "Les décimaux sont lus comme exacts, mais certains sont si longs qu'ils semblent "
        "arrondis. Cela suffit à faire apparaître des valeurs, ou à en faire perdre."
    ),
    "note.near_decimals": (
        "Un flottant qui ne diffère d'un décimal court que par l'arrondi est lu comme ce "
        "décimal : {double} vaut {decimal}."
    ),
    "note.decimals": "Les décimaux sont lus comme des nombres exacts : 0.1 vaut 1/10.",
    "note.numerator": (
        "La fraction s'annule avec son numérateur $P$, sauf aux racines de son dénominateur "
        "${result}$. La suite porte sur $P$, le polynôme caractéristique."
    ),
    "note.cancelled": (
        "Le facteur commun ${result}$ a d'abord été simplifié ; ses racines ne sont donc pas "
        "comptées."
    ),
    "note.variables": (
        "Traités comme indépendants : ${result}$. Une relation entre eux pourrait cacher un "
        "facteur multiple ; elle ne sert que s'ils sont tous des coefficients : nommer alors "
        "les autres variables seulement."
    ),
    "note.constants": (
        "Ceci vaut pour des valeurs génériques à la place de ${result}$, et donc pour les vraies "
        "valeurs, qui ne vérifient aucune relation gênante ici."
    ),
    "note.modulus": "Tous les calculs se font modulo {result}.",
    "note.field": (
        "Tous les calculs se font dans le corps GF({size}) : modulo {p}, et avec ${result} = 0$."
    ),
    "note.variable": (
        "Aucune variable n'a été nommée : on prend ${result}$ ; --var en désigne une autre."
    ),
    "note.floats_simple": (
        "Les coefficients sont des flottants, d'erreur relative ${tol}$. Aucun polynôme voisin "
        "à racine multiple n'a été trouvé : les données sont prises telles quelles."
    ),
    "note.floats_exact": (
        "Les coefficients sont des flottants, d'erreur relative ${tol}$. Aucun polynôme voisin "
        "n'a moins de racines distinctes que les données elles-mêmes."
    ),
    "note.nearby": (
        "Les coefficients sont des flottants, d'erreur relative ${tol}$. On travaille sur le "
        "polynôme voisin qui a le moins de racines distinctes ; son erreur inverse est de "
        "${result}$."
    ),
    "note.nearby_cancelled": (
        "Les coefficients sont des flottants, d'erreur relative ${tol}$, à laquelle s'ajoute ce "
        "que le développement des facteurs perd par compensation. On travaille sur le polynôme "
        "voisin qui a le moins de racines distinctes ; son erreur inverse est de ${result}$."
    ),
    "note.rivals": (
        "Résultat ambigu : ces multiplicités conviennent à peu près aussi bien aux données : "
        "{result}."
    ),
    "note.more_rivals": (
        "Il en va de même pour {n} {n|autre répartition|autres répartitions} ; en Python, "
        "l'attribut alternatives de sqf_decompose les donne toutes."
    ),
    "note.vague": (
        "Résultat ambigu : certaines racines sont trop mal conditionnées pour que les données "
        "fixent leurs multiplicités."
    ),
    "note.terms_cancel": (
        "Au développement, des termes se compensent à leur erreur près. Ce qu'il en reste, "
        "${result}$, est pris pour 0."
    ),
    "note.terms_nearly_cancel": (
        "Au développement, des termes se compensent presque. Un coefficient en garde une erreur "
        "relative de ${result}$."
    ),
    "note.atol": "Chaque coefficient peut en outre être faux de ${result}$.",
    "note.auto": (
        "La précision des coefficients a été déduite. Ces multiplicités sont celles qui ont le "
        "moins de chances d'être fortuites ; elles supposent une erreur relative de ${result}$."
    ),
    "note.auto_same": (
        "Avec une erreur plus grande, des racines distinctes moins nombreuses pourraient être "
        "fortuites."
    ),
    "note.suggestion": (
        "À une distance relative de ${result}$ seulement se trouve un polynôme ayant {n|une "
        "racine|des racines} de multiplicité ${multiplicities}$, ce qui n'est sans doute pas "
        'fortuit. Si les coefficients peuvent être faux d\'autant, utilisez tol="auto" (--tol '
        "auto)."
    ),
    "note.suggestion_doubtful": (
        "Certaines racines sont proches. Elles peuvent être distinctes, comme dans un filtre ou "
        "avec des modes voisins, et restent ici séparées. Elles peuvent aussi former {n|une "
        "racine|des racines} de multiplicité ${multiplicities}$, si les coefficients sont faux de "
        "${result}$. Les données ne tranchent pas ; si vous connaissez leur erreur, indiquez-la "
        "avec tol (--tol)."
    ),
    "note.doubtful": (
        "Les racines réunies peuvent fort bien être distinctes et proches, comme dans un filtre ou "
        "avec des modes voisins. Si vous connaissez l'erreur des coefficients, indiquez-la avec "
        "tol (--tol)."
    ),
    "note.unfinished": (
        "Résultat ambigu : tant de racines pourraient se confondre que la recherche des racines "
        "multiples n'a pas abouti. Les coefficients sont pris tels quels. Davantage de chiffres "
        "permettraient de trancher."
    ),
    "note.all_noise": (
        "Tous les coefficients sauf le premier sont assez petits pour n'être que du bruit. S'ils "
        "devraient être nuls, indiquez leur erreur absolue avec atol (--atol)."
    ),
    "note.radius": (
        "L'erreur est une estimation. Elle suppose les multiplicités justes, et les coefficients "
        "au moins aussi précis qu'il est dit plus haut. Le rayon est démontré : ces disques "
        "contiennent toutes les racines des coefficients tels qu'ils sont donnés."
    ),
    "note.degree": (
        "Le degré est douteux : le coefficient dominant est assez petit pour n'être que du bruit, "
        "et il donne une racine énorme. S'il devrait être nul, supprimez-le."
    ),
    "note.common_as_given": (
        "Les coefficients sont des flottants d'erreur relative ${tol}$. Aucune paire de "
        "polynômes voisins n'a été trouvée avec un facteur commun plus grand ; les données sont "
        "donc prises telles quelles (erreur inverse 0)."
    ),
    "note.common_exact": (
        "Les coefficients sont des flottants d'erreur relative ${tol}$. Tels quels, ils ont ce "
        "facteur commun."
    ),
    "note.declined": (
        "Un facteur commun de degré {result} conviendrait aux coefficients. Il n'est pas "
        "simplifié, car la réponse en fréquence pourrait changer ; une valeur numérique de tol "
        "le simplifie."
    ),
    "note.lossy": (
        "Des coefficients arrondis ne suffisent pas pour ces pôles et ces zéros : la réponse en "
        "fréquence change, et un système stable peut devenir instable. Gardez le système sous "
        "forme de zéros et de pôles."
    ),
    "note.common_nearby": (
        "Les coefficients sont des flottants d'erreur relative ${tol}$. Ceci vaut pour la paire "
        "de polynômes voisins qui a le plus grand facteur commun, avec une erreur inverse de "
        "${result}$."
    ),
    "note.common_auto": (
        "La précision des coefficients a été déduite. Cette réponse suppose une erreur relative "
        "de ${result}$."
    ),
    "note.noisy_lead": (
        "Au numérateur, {n} {n|coefficient de tête est du bruit, et il est "
        "supprimé|coefficients de tête sont du bruit, et ils sont supprimés}."
    ),
    "note.common_ambiguous": (
        "Ambigu : les données ne disent pas quelles racines sont communes aux deux polynômes, "
        "et lesquelles sont seulement proches. Plus de chiffres trancheraient ; si vous "
        "connaissez l'erreur des coefficients, indiquez-la avec tol (--tol)."
    ),
    "note.common_suggestion": (
        "Des racines des deux polynômes sont très proches, et restent ici distinctes. Si les "
        "coefficients peuvent être faux de ${result}$, il y a un facteur commun de degré {n}, "
        'que donne tol="auto" (--tol auto).'
    ),
    "note.lead_suggestion": (
        "Le coefficient dominant du numérateur est assez petit pour être du bruit. Il est gardé "
        'ici, et tol="auto" (--tol auto) le supprime.'
    ),
    "note.no_fractions": (
        "Les flottants n'ont pas de dénominateurs à chasser : c'est donc l'algorithme d'Euclide "
        "tel quel."
    ),
    "note.chang_gcd": (
        "La routine en virgule flottante de Chang, où un coefficient inférieur à {threshold} "
        "compte pour zéro. Son PGCD redonne les polynômes avec une erreur relative de "
        "${result}$."
    ),
    "title.nearby": "Les polynômes les plus proches ayant moins de racines distinctes",
    "column.distinct": "racines distinctes",
    "column.multiplicities": "multiplicités supérieures à 1",
    "column.distance": "distance",
    "nearby.table": (
        "La distance est la plus grande variation relative d'un coefficient. Un grand écart entre "
        "deux lignes révèle la précision des données."
    ),
    "nearby.likeliest": 'le moins susceptible d\'être fortuit, que donne tol="auto"',
    "nearby.repeated": "{result} ({count} fois)",
    "figure.likeliest": 'tol="auto"',
    "figure.as_given": "tel quel (distance 0)",
    "note.chang": (
        "Procédure de Chang en virgule flottante : un coefficient inférieur à {threshold} compte "
        "pour zéro. Le produit de ses facteurs a une erreur inverse de ${result}$."
    ),
    # Square-free decomposition
    "reason.given": "le polynôme donné",
    "reason.monic": "rendu unitaire",
    "reason.at_least": "racines de multiplicité {m} ou plus, une fois chacune",
    "reason.why": "{why}",
    "reason.gcd": "chaque multiplicité baisse de un",
    "reason.chain_end": "une constante : la chaîne s'arrête",
    "reason.part": "les racines de multiplicité {m}",
    "reason.no_part": "aucune racine de multiplicité {m}",
    "heading.first_pass": "Passe 1",
    "heading.pass": "Passe {k}, la même méthode sur $G$",
    "pth.start": "$G$ prend la place de $P$",
    "pth.gcd": "chaque multiplicité baisse de un, sauf si {p} la divise",
    "pth.stops": "{p} divise désormais chaque multiplicité : la dérivée n'y peut plus rien",
    "pth.at_least": (
        "les racines dont la multiplicité modulo {p} vaut {m} ou plus, une fois chacune"
    ),
    "pth.part": "les racines de multiplicité {m} modulo {p}",
    "pth.no_part": "aucune racine de multiplicité {m} modulo {p}",
    "pth.modulo": "{own} (multiplicités modulo {p})",
    "pth.aside": "{own} (sans compter le facteur $L$ ci-dessous)",
    "pth.left": "ce qui reste",
    "pth.all_left": "$P' = 0$, donc tout $P$ reste, rendu unitaire",
    "pth.in_powers": "$L$ est un polynôme en ${power}$",
    "pth.root": "$G^{p} = L$ : chaque exposant est divisé par {p}",
    "pth.root_in_field": (
        "$G^{p} = L$ : chaque exposant est divisé par {p}, et un coefficient $c$ devient le $b$ "
        "tel que $b^{p} = c$"
    ),
    "pth.combined": (
        "Les PGCD des parties de passes différentes les scindent en ces facteurs. Chaque passe "
        "compte {p} fois plus que la précédente :"
    ),
    "column.part": "partie",
    "column.pass": "à la passe {result}",
    "trace.result": "chaque facteur, élevé à sa multiplicité",
    "trace.result_floats": "chaque facteur, élevé à sa multiplicité",
    "trace.cleared": "de même, en chassant les dénominateurs",
    "trace.simple_root": "${result}$ est une racine simple.",
    "trace.simple_roots": "Les {n} racines de ${result}$ sont des racines simples de $P$.",
    "trace.double_root": "${result}$ est une racine double.",
    "trace.double_roots": "Les {n} racines de ${result}$ sont des racines doubles de $P$.",
    "trace.triple_root": "${result}$ est une racine triple.",
    "trace.triple_roots": "Les {n} racines de ${result}$ sont des racines triples de $P$.",
    "trace.higher_root": "${result}$ est une racine de multiplicité {m}.",
    "trace.higher_roots": "Les {n} racines de ${result}$ sont de multiplicité {m} dans $P$.",
    "trace.multiply_back": "en développant, on retrouve $P$",
    "trace.multiply_back_floats": "en développant, on retrouve $P$ aux arrondis près",
    # The two gcds
    "common.gcd": "le plus grand commun diviseur, unitaire",
    "common.first": "le premier polynôme",
    "common.second": "le second polynôme",
    "common.first_floats": "le premier polynôme",
    "common.second_floats": "le second polynôme",
    "title.euclid": "PGCD par l'algorithme d'Euclide",
    "title.monic_subtraction": "PGCD par soustractions de polynômes unitaires",
    "gcd.start": "les deux polynômes",
    "gcd.start_derivative": "le polynôme $r_0$, et sa dérivée $r_1$",
    "euclid.divide": "le reste de $r_{i}$ par $r_{j}$",
    "euclid.end": "le dernier reste non nul $r_{k}$, rendu unitaire",
    "title.primitive": "PGCD par l'algorithme d'Euclide, sans fractions",
    "primitive.start": "sans leurs facteurs constants, qui ne changent pas le PGCD",
    "primitive.start_derivative": (
        "le polynôme et sa dérivée, sans les facteurs constants, qui ne changent pas le PGCD"
    ),
    "primitive.divide_scaled": (
        "le facteur ${c}$ évite les fractions ; on divise, puis on sort la constante du reste"
    ),
    "primitive.exact_scaled": "le facteur ${c}$ évite les fractions ; pas de reste",
    "primitive.divide": "on divise, puis on sort la constante du reste",
    "primitive.exact": "pas de reste",
    "division.long": "La division posée, par ${divisor}$ :",
    "division.scaled": (
        "La division posée de ${dividend}$ par ${divisor}$, où le facteur ${c}$ évite les "
        "fractions :"
    ),
    "division.omitted": "La division posée est omise, car elle est trop longue pour être lue.",
    "division.start": "le dividende",
    "division.round": "après soustraction de ${product}$",
    "division.quotient": "le quotient",
    "subtraction.start": "unitaires, sans les puissances de la variable",
    "subtraction.start_derivative": (
        "le polynôme et sa dérivée, unitaires, sans les puissances de la variable"
    ),
    "subtraction.subtract": "{difference}, privé de ses zéros extrêmes et rendu unitaire",
    "subtraction.zero": "la différence est nulle",
    "subtraction.negligible": "la différence est sous le seuil",
    "subtraction.end": "le dernier reste",
    "subtraction.end_power": "le dernier reste, multiplié par la puissance commune",
    # Todorov's counts
    "title.counts": "Dénombrement des multiplicités par le théorème de Todorov",
    "counts.degrees": "les degrés $n_r$ de $D_0 = P$ et des $D_r = gcd(D_[r-1], D_[r-1]')$",
    "counts.start": "$P$, unitaire, de degré $n_0 = {n}$",
    "counts.gcd": "de degré $n_{j} = {n}$",
    "counts.count": "{result} {result|racine|racines} de multiplicité {r}",
    "counts.up_to_two": "le corollaire : racines de multiplicité au plus {r}",
    "counts.up_to": "le corollaire : racines de multiplicité au plus {r}",
    "counts.distinct": (
        "le corollaire : {result} {result|racine distincte|racines distinctes} en tout"
    ),
    # Tables
    "column.root": "racine",
    "column.roots": "racines",
    "column.multiplicity": "multiplicité",
    "column.radius": "rayon",
    "column.error": "erreur",
    "column.exact": "valeur exacte",
    "column.low": "de",
    "column.high": "à",
    "column.signs": "signes de $S_0, …, S_{k}$",
    "column.changes": "$V$",
    "column.case": "cas",
    "column.clause": "clause",
    "heading.result": "Résultat",
    # Roots, and Sturm's theorem
    "root.value": "multiplicité {m}",
    "root.form": "multiplicité {m}",
    "root.both": "multiplicité {m}",
    "roots.none": "Une constante non nulle n'a pas de racine.",
    "roots.table": (
        "{n} {n|racine distincte|racines distinctes}, dont {real} {real|réelle|réelles} :"
    ),
    "roots.in_field": "{n} {n|racine distincte|racines distinctes} dans le corps :",
    "roots.none_in_field": "Il n'y a aucune racine dans le corps : tout le degré {result} reste.",
    "roots.left": "Il reste un facteur de degré {result}, sans racine dans le corps.",
    "roots.split": "Il ne reste rien : le polynôme est scindé.",
    "roots.alike": (
        "Des racines distinctes ont les mêmes chiffres affichés. Pour les séparer, demandez-en "
        "davantage avec digits (--digits)."
    ),
    "roots.no_formulas": "On ne connaît pas de formule courte pour {n|cette racine|ces racines}.",
    "roots.some_formulas": (
        "On ne connaît pas de formule courte pour {n|la racine donnée|les racines données} en "
        "décimales seulement."
    ),
    "roots.try_quartic": (
        "Les racines de ${result}$ en ont une longue, que descartes_quartic (la commande quartic) "
        "établit."
    ),
    "roots.resolvent": "une racine de la résolvante de Descartes",
    "roots.generic": "{n} {n|racine distincte|racines distinctes} :",
    "quartic.letter": "une lettre pour un long coefficient",
    "heading.newton_parts": "La méthode de Newton",
    "heading.newton": "La racine ${root}$, de multiplicité {m}",
    "newton.simple": (
        "Toutes les racines sont simples : $P$ est son propre facteur, et la méthode de Newton y "
        "converge vite."
    ),
    "newton.crowded": (
        "La racine ${result}$ est trop proche d'une autre pour un tableau à douze chiffres."
    ),
    "apart.omitted": "Le calcul de chaque numérateur est omis, car il est trop long pour être lu.",
    "newton.omitted": "Tableaux omis pour {n} {n|autre racine multiple|autres racines multiples}.",
    "roots.radii_omitted": "Les rayons prouvés sont omis ; en Python, voir l'attribut radius.",
    "newton.own": "son facteur, dont elle est racine simple",
    "newton.table": "Chaque pas sur un polynôme $F$ remplace ${x}$ par ${x} - [F({x})]/[F'({x})]$.",
    "newton.step": "pas",
    "newton.whole": "sur $P$",
    "newton.part": "sur $P_{m}$",
    "newton.errors": (
        "Sur $P$, chaque pas laisse environ ${share}$ de l'erreur, et la dernière vaut ${slow}$. "
        "Sur $P_{m}$ la racine est simple : chaque pas double à peu près les chiffres exacts, et "
        "la dernière erreur vaut ${quick}$."
    ),
    "title.sturm": "Racines réelles par le théorème de Sturm",
    "sturm.parts": "les facteurs sans carré, dont les racines sont simples",
    "sturm.snapped": (
        "Une racine est, à son erreur près, en l'extrémité ${result}$ ; on la considère comme "
        "égale à cette extrémité."
    ),
    "heading.sturm_part": "Le facteur de multiplicité {m}",
    "sturm.first": "le facteur, à une constante près",
    "sturm.second": "la dérivée de $S_0$",
    "sturm.second_scaled": "la dérivée, divisée par un nombre strictement positif",
    "sturm.next": "l'opposé du reste de $S_{i}$ par $S_{j}$, à un facteur strictement positif près",
    "sturm.table": (
        "$V$ compte les changements de signe, en omettant les zéros. Il baisse de un à chaque "
        "racine."
    ),
    "sturm.count": "les racines dans ${span}$",
    "sturm.low_end": (
        "L'extrémité ${end}$ est une racine et appartient à l'intervalle, ce qui en fait {result}."
    ),
    "sturm.high_end": (
        "L'extrémité ${end}$ est une racine mais n'appartient pas à l'intervalle, ce qui en "
        "laisse {result}."
    ),
    "sturm.total": (
        "$P$ a {count} {count|racine réelle distincte|racines réelles distinctes} dans "
        "${interval}$."
    ),
    # A quartic and its resolvent
    "title.descartes": "Factorisation d'une quartique par la méthode de Descartes",
    "title.classification": "Classification d'une quartique par les théorèmes de Viher",
    "title.regions": "Le cas d'une quartique selon son paramètre",
    "heading.roots": "Racines",
    "heading.classification": "Classification",
    "quartic.given": "la quartique donnée",
    "quartic.monic": "rendue unitaire",
    "quartic.shift": "ce changement de variable supprime le terme cubique",
    "quartic.no_shift": "il n'y a pas de terme cubique à supprimer",
    "quartic.reduced": "la quartique réduite",
    "quartic.already_reduced": (
        "Il n'y a pas de terme cubique à supprimer, et l'on garde la variable."
    ),
    "quartic.coefficients": "$Q = {y}^4 + a_2*{y}^2 + a_1*{y} + a_0$",
    "quartic.ansatz": "on cherche deux facteurs du second degré",
    "quartic.system": "on identifie les coefficients ; on pose ${t} = A^2$",
    "quartic.resolvent": "la résolvante ${t}^3 + 2*a_2*{t}^2 + E*{t} - a_1^2$",
    "quartic.p": "une fois réduite, la résolvante est $z^3 + p*z + q$",
    "quartic.D1": "son signe dit combien de racines de $P_3$ sont réelles",
    "quartic.factors": "on revient à ${x}$ par ${y} = {back}$",
    "quartic.reduced_factors": "avec ces valeurs de $A$, $B$ et $D$",
    "quartic.put_in": "avec ces valeurs de $A$, $B$ et $D$",
    "quartic.multiply_back": "en développant, on retrouve $P$",
    "quartic.root": "{why}",
    "quartic.root_form": "{why}",
    "quartic.root_value": "{why}",
    "reason.real": "réelle",
    "reason.complex": "non réelle",
    "reason.of_factor": "une racine de l'un des facteurs",
    "reason.unknown": "par la formule du second degré",
    "note.border": (
        "La quartique reconstruite a une racine multiple : elle est sur une frontière, et c'est "
        "cette structure que l'on classe. Prises pour exactes, les données arrondies peuvent "
        "tomber d'un côté ou de l'autre."
    ),
    "note.complex_quartic": (
        "Les coefficients ne sont pas réels : la classification de Viher, qui repose sur des "
        "signes, ne s'applique pas."
    ),
    # The branches of Descartes's method
    "branch.general": (
        "Comme $a_1 ≠ 0$, $P_3(0) = -a_1^2$ est strictement négatif : la résolvante a donc une "
        "racine strictement positive."
    ),
    "branch.general_complex": (
        "Comme $a_1 ≠ 0$, aucune racine de la résolvante n'est nulle, et chacune convient."
    ),
    "branch.count_one": "Comme $D_1 > 0$, c'est sa seule racine réelle.",
    "branch.count_three": (
        "Comme $D_1 < 0$, elle a trois racines réelles, et toute racine strictement positive "
        "convient."
    ),
    "branch.even_nonnegative": (
        "Comme $a_1 = 0$, $Q$ est un trinôme bicarré. Son discriminant $E ≥ 0$ donne des facteurs "
        "réels : on prend la racine 0 de la résolvante."
    ),
    "branch.even_negative": (
        "Comme $a_1 = 0$ et $E < 0$, la racine 0 donnerait des facteurs complexes. On prend "
        "plutôt $B = D$."
    ),
    "branch.even_shorter": (
        "Comme $a_1 = 0$ et $E ≥ 0$, $A = 0$ conviendrait, mais une autre racine de la "
        "résolvante évite le radical $√E$."
    ),
    "branch.even_shorter_complex": (
        "Comme $a_1 = 0$, $A = 0$ conviendrait, mais une autre racine de la résolvante évite le "
        "radical $√E$."
    ),
    "branch.even_complex": "Comme $a_1 = 0$, on prend la racine 0 de la résolvante.",
    "branch.even_cases": (
        "Ici $a_1 = 0$. Si $E ≥ 0$ on prend $A = 0$, et si $E < 0$ on prend $B = D$, pour que "
        "les facteurs soient réels."
    ),
    "branch.cases": (
        "Les formules générales divisent par $A$, et $a_1$ peut s'annuler : ces valeurs des "
        "symboles sont traitées à part."
    ),
    "branch.one_real": "$D_1 > 0$ : la somme des racines cubiques réelles de $-[q]/[2] ± √[D_1]$",
    "branch.angle": "$cos(phi) = -[q]/[2]*(-[3]/[p])^[3/2]$",
    "branch.three_real": "$D_1 < 0$ : la plus grande des trois racines réelles",
    "branch.repeated_negative": "$D_1 = 0$ et $q < 0$",
    "branch.repeated_positive": "$D_1 = 0$ et $q > 0$",
    "branch.repeated_zero": "$D_1 = 0$ et $q = 0$",
    "branch.complex": "la formule de Cardan, avec les déterminations principales",
    "branch.largest": "la plus grande racine réelle de la résolvante",
    "branch.largest_exact": "la plus grande racine réelle de la résolvante",
    "branch.any": "une racine de la résolvante",
    "branch.largest_cases": "la plus grande racine réelle de la résolvante",
    "branch.any_cases": "une racine de la résolvante, par la formule de Cardan",
    "branch.rational_root": "une racine rationnelle de la résolvante : on la prend",
    "branch.field_root": "une racine de la résolvante dans le corps des coefficients : on la prend",
    "branch.quadratic_root": (
        "une racine de la résolvante qui ne demande qu'une racine carrée : on la prend"
    ),
    "branch.one_root": "la résolvante ne se factorise pas, mais $P$ a la racine ${root}$",
    "branch.cubic_root": "une racine du facteur cubique",
    "branch.pair_sum": (
        "une racine de la résolvante : le carré de la somme de ${first}$ et ${second}$, deux "
        "racines de $Q$"
    ),
    "branch.scaled": "une racine de la résolvante, tirée de celle de ${q}$, où ${y} = {s:f}*w$",
    "branch.cosine": "$cos(phi) = -[q]/[2]*(-[3]/[p])^[3/2]$",
    "cardano.one_real": "si $D_1 > 0$, avec les racines cubiques réelles",
    "cardano.repeated_negative": "si $D_1 = 0$ et $q < 0$",
    "cardano.repeated_positive": "si $D_1 = 0$ et $q ≥ 0$",
    "cardano.three_real": "si $D_1 < 0$, où $cos(phi) = -[q]/[2]*(-[3]/[p])^[3/2]$",
    "cardano.pure": "si $p = 0$",
    "cardano.general": "sinon",
    "quartic.decimals": "le même, en décimales",
    "general.A": "une racine carrée de ${t}$",
    "general.B": "$B = [{t} + a_2]/[2] - [a_1]/[2*A]$",
    "general.D": "$D = [{t} + a_2]/[2] + [a_1]/[2*A]$",
    # Classification
    "clause.1a": (
        "D'après le théorème 2 de Viher (clause 1a), une quartique telle que $D_1 > 0$ a deux "
        "racines réelles et deux non réelles."
    ),
    "clause.1b": (
        "D'après le théorème 2 de Viher (clause 1b), une quartique telle que $D_1 = 0$, et $E < "
        "0$ ou à la fois $E > 0$ et $a_2 > 0$, a deux racines réelles et deux non réelles."
    ),
    "clause.1c": (
        "D'après le théorème 2 de Viher (clause 1c), une quartique telle que $D_1 = 0$, $E = 0$, "
        "$a_2 > 0$ et $a_1 ≠ 0$ a deux racines réelles et deux non réelles."
    ),
    "clause.2a": (
        "D'après le théorème 2 de Viher (clause 2a), une quartique telle que $D_1 < 0$, et $E < "
        "0$ ou $a_2 > 0$, n'a aucune racine réelle."
    ),
    "clause.2b": (
        "D'après le théorème 2 de Viher (clause 2b), une quartique telle que $a_1 = 0$, $E = 0$ "
        "et $a_2 > 0$ n'a aucune racine réelle."
    ),
    "clause.3": (
        "D'après le théorème 2 de Viher (clause 3), une quartique telle que $D_1 ≤ 0$, $E ≥ 0$ et "
        "$a_2 ≤ 0$ a quatre racines réelles."
    ),
    "resolvent_roots.1a": (
        "D'après le théorème 1, sa résolvante a alors une racine $≥ 0$ et deux racines non "
        "réelles conjuguées."
    ),
    "resolvent_roots.1b": (
        "D'après le théorème 1, sa résolvante a alors une racine $≥ 0$ et une racine double "
        "strictement négative."
    ),
    "resolvent_roots.1c": (
        "D'après le théorème 1, sa résolvante a alors une racine $≥ 0$ et une racine double "
        "strictement négative."
    ),
    "resolvent_roots.2a": (
        "D'après le théorème 1, sa résolvante a alors une racine $≥ 0$ et deux racines distinctes "
        "$≤ 0$."
    ),
    "resolvent_roots.2b": (
        "D'après le théorème 1, sa résolvante a alors 0 pour racine double, et une racine "
        "strictement négative."
    ),
    "resolvent_roots.3": "D'après le théorème 1, sa résolvante a alors trois racines $≥ 0$.",
    "refinement.1111": "Comme $D_1 ≠ 0$, aucune racine n'est multiple.",
    "refinement.112": (
        "Comme $D_1 = 0$, une racine est multiple ; $p ≠ 0$ exclut une racine triple, et $Q$ "
        "n'est pas un carré."
    ),
    "refinement.22": (
        "Comme $a_1 = E = 0$, $Q$ est un carré, et $p ≠ 0$ assure que ses deux racines sont "
        "distinctes."
    ),
    "refinement.13": (
        "Comme $D_1 = p = 0$, trois racines sont confondues, et $a_2 ≠ 0$ en écarte la quatrième."
    ),
    "refinement.4": "Comme $D_1 = p = a_2 = 0$, les quatre racines sont confondues.",
    "classification.result": "Cas {result} : {pattern}.",
    "pattern.1111_": "quatre racines réelles simples",
    "pattern.112_": "une racine réelle double et deux simples",
    "pattern.22_": "deux racines réelles doubles",
    "pattern.13_": "une racine réelle triple et une simple",
    "pattern.4_": "une racine réelle quadruple",
    "pattern.11_11": "deux racines réelles simples et une paire conjuguée",
    "pattern.2_11": "une racine réelle double et une paire conjuguée",
    "pattern._1111": "aucune racine réelle, deux paires conjuguées distinctes",
    "pattern._22": "aucune racine réelle, une paire conjuguée double",
    "regions.table": (
        "Le cas ne peut changer que là où s'annule $D_1$, $E$, $a_2$, $a_1$, $p$ ou le "
        "coefficient dominant. Les signes en ces valeurs de ${parameter}$, et en une valeur de "
        "chaque intervalle, donnent :"
    ),
    "regions.no_quartic": "pas une quartique : le degré baisse ou un dénominateur s'annule",
    "regions.one": "{pattern}",
    "regions.sample": "Les signes ci-dessous sont pris en ${parameter} = {result}$.",
    # Parameters
    "title.root_regions": "Les racines selon un paramètre",
    "title.special_values": "Les valeurs particulières d'un paramètre",
    "title.root_conditions": "La condition de chaque configuration de racines",
    "heading.samples": "Chaque valeur critique, et un essai dans chaque intervalle",
    "heading.special": "Le polynôme en ces valeurs",
    "column.real": "racines réelles",
    "column.real_in": "racines dans ${result}$",
    "column.not_real": "racines non réelles",
    "column.condition": "condition",
    "family.given": "le polynôme donné",
    "family.part": "{why}",
    "family.repeated": "chaque racine une fois : certaines sont multiples pour tout ${a}$",
    "family.cleared": "sans dénominateurs",
    "family.discriminant": "le discriminant en ${x}$, nul là où des racines se rejoignent",
    "family.discriminant_of_part": (
        "le discriminant de $R$ en ${x}$, nul là où ses racines se rejoignent"
    ),
    "family.factored": "factorisé",
    "family.leading": "nul là où le degré baisse",
    "family.leading_of_part": "nul là où le degré de $R$ baisse",
    "family.pole": "un dénominateur : là où il est nul, il n'y a pas de polynôme",
    "family.end": "nul là où une racine est sur la borne ${end}$",
    "family.critical": "les valeurs critiques : la configuration ne peut changer qu'ici",
    "family.no_critical": (
        "Aucune valeur réelle de ${a}$ n'est critique, donc la configuration ne change jamais."
    ),
    "family.value": "{why}",
    "family.sample": "{why}",
    "family.undefined": "non défini",
    "family.zero": "le polynôme nul",
    "family.table": "Les racines distinctes, par multiplicité :",
    "end.named": "{why}",
    "end.form": "{why}",
    "end.root": "une racine de ${result}$",
    "end.same": "une racine du même polynôme que ${result}$",
    "tally.none": "aucune",
    "tally.simple": "{n} {n|simple|simples}",
    "tally.double": "{n} {n|double|doubles}",
    "tally.triple": "{n} {n|triple|triples}",
    "tally.higher": "{n} de multiplicité {m}",
    "tally.both": "réelles : {real} ; non réelles : {others}",
    "tally.within": "dans l'intervalle : {real} ; non réelles : {others}",
    "tally.because": "{why} ; {tally}",
    "count.quadratic": (
        "Un trinôme a deux racines réelles si $Delta > 0$, une racine double si $Delta = 0$, et "
        "aucune racine réelle si $Delta < 0$."
    ),
    "count.cubic": (
        "Un polynôme de degré 3 a trois racines réelles si $Delta > 0$, une racine multiple si "
        "$Delta = 0$, et une seule racine réelle si $Delta < 0$."
    ),
    "count.sign": "$Delta {result:r}$",
    "count.factors": "d'après les facteurs",
    "count.sturm": "par le théorème de Sturm $V(-∞) - V(∞) = {before} - {after}$",
    "count.sturm_parts": (
        "par le théorème de Sturm, en sommant sur les parties sans facteur carré, $V(-∞) - V(∞) "
        "= {before} - {after}$"
    ),
    "count.isolated": "en isolant les racines",
    "count.drops": "le degré baisse",
    "count.on_end": "une racine est sur une borne",
    "count.placed": "chaque racine est comparée aux bornes",
    "special.equation": "chaque racine ${a}$ de cette équation est une valeur particulière",
    "special.all_roots": "racines de ${result}$",
    "special.same_roots": "ses racines",
    "note.assumed": "Les valeurs qu'excluent les hypothèses sur ${result}$ sont omises.",
    "note.assumed_open": (
        "Une valeur ne compte que si elle vérifie les hypothèses sur ${result}$. Certaines "
        "valeurs indiquées peuvent ne pas les vérifier."
    ),
    "special.real": "les valeurs particulières réelles",
    "special.others": "{why}",
    "special.others_near": "{why}",
    "special.roots_of": "non réelles ; racines de ${result}$",
    "heading.meeting": "Les racines multiples",
    "special.meeting": "Là où des racines se rejoignent :",
    "special.meeting_omitted": (
        "Les racines multiples en {n} {n|valeur|valeurs} sont omises, car leur calcul peut être "
        "long ; en Python, voir l'attribut roots d'une valeur particulière."
    ),
    "special.at_omitted": (
        "Le polynôme en {n} {n|valeur|valeurs} est omis, car il serait long ; en Python, voir "
        "l'attribut decomposition d'une valeur particulière."
    ),
    "special.none": "Aucune valeur de ${a}$ n'est particulière.",
    "conditions.nonzero": "On suppose partout ${result}$.",
    "conditions.sequence": (
        "Les signes de la suite des discriminants comptent les racines distinctes, et les réelles "
        "parmi elles. Simplifiés sans changer leur signe, ses termes sont :"
    ),
    "conditions.chain": (
        "La même suite, pour les PGCD avec la dérivée, départage les multiplicités :"
    ),
    "conditions.always": "toujours",
    "figure.meeting": "des racines se rejoignent",
    "figure.counted": "l'intervalle",
    # Partial fractions
    "title.apart": "Décomposition en éléments simples",
    "heading.factor": "Les termes pour ${factor}$",
    "heading.linear": "Facteurs du premier degré",
    "apart.given": "la fraction donnée",
    "apart.cancelled": "on simplifie par le facteur commun ${common}$",
    "apart.cancelled_floats": "le facteur commun ${common}$ se simplifie",
    "cancel.trimmed": "sans le bruit du numérateur",
    "cancel.nothing": "Rien ne se simplifie : la fraction est irréductible.",
    "cancel.none_found": "Rien n'est simplifié.",
    "apart.divided": "la partie entière, par division",
    "apart.remainder": "le numérateur, de degré inférieur à celui du dénominateur",
    "apart.factored": "le dénominateur, décomposé",
    "apart.factored_floats": "le dénominateur, décomposé",
    "apart.form": "chaque numérateur est de degré inférieur à celui de son facteur",
    "apart.cofactor": "on cache ce facteur",
    "apart.value": "on pose ${x} = {root}$",
    "apart.modulo": "choisi pour que ${q}$ divise $R_{k} - {name}*C$",
    "apart.next": "on retranche ce terme",
    "heading.unknowns": "Les inconnues",
    "apart.cleared": "les deux membres, multipliés par $D$",
    "apart.at_pole": "on pose ${x} = {root}$",
    "apart.coefficients": "les coefficients de ${power}$",
    "apart.constants": "les termes constants",
    "apart.solved": "la solution de ce système",
    "apart.substituted": "{why}",
    "apart.eliminated": "{why}",
    "apart.from_coefficients": "d'après les coefficients de ${power}$",
    "apart.from_constants": "d'après les termes constants",
    "apart.put_in": "{result}, en y reportant ${used}$",
    "apart.solved_for": "on en tire ${name}$",
    "apart.back": "en reportant ${used}$",
    "apart.denominator": "le dénominateur",
    "apart.real_factors": "sur les réels",
    "apart.factored_real": "le dénominateur, en facteurs réels",
    "apart.already": (
        "Il n'y a rien à décomposer : avec ce facteur, la fraction est déjà un élément simple."
    ),
    "apart.try_real": (
        "{n|Le facteur|Les facteurs} ${result}$ {n|est irréductible|sont irréductibles} sur les "
        "rationnels, mais pas sur les réels. Pour des facteurs réels de degré 1 ou 2, utilisez "
        "real=True (--real)."
    ),
    "apart.roots": (
        "On développe les termes d'un facteur autour de chacune de ses racines $r$. Le "
        "coefficient de chaque puissance strictement négative est un polynôme en $r$ :"
    ),
    "apart.at_root": "chaque racine $r$ de ${factor}$ donne $[c_{k}(r)]/[{below}]$",
    "apart.sum": "la décomposition",
    "apart.sum_floats": "la décomposition",
    "apart.checked": "la somme fois $D$ redonne le numérateur",
    "apart.checked_floats": "la somme fois $D$ redonne le numérateur, à son erreur près",
    "apart.dropped": (
        "{n} {n|terme est nul|termes sont nuls} à l'erreur des données près, et {n|il est "
        "omis|ils sont omis}."
    ),
    # Verification
    "title.verdict_canonical": "Valide : c'est la décomposition sans facteur carré",
    "title.verdict_valid": "Valide, mais non canonique",
    "title.verdict_invalid": "Non valide : ce n'est pas une décomposition sans facteur carré",
    "verify.input": "la donnée",
    "verify.claim": "la réponse proposée, lue comme {form}",
    "form.product": "un produit",
    "form.list": "une liste de couples",
    "form.system": "une sortie de {result}",
    "verify.tolerance": (
        "Il y a des flottants : la réponse est jugée avec une tolérance relative de ${result}$."
    ),
    "verify.not_canonical": "Non canonique : plusieurs facteurs ont l'exposant ${result}$.",
    "verify.merged": "la même, avec un seul facteur par multiplicité",
    "verify.whole": "avec sa constante",
    "verify.generator": (
        "Le produit serait juste si ${result} = 0$. Si ${name}$ est un tel nombre et non un "
        "symbole libre, indiquez-le par where= (--where)."
    ),
    "verify.correct": "la bonne réponse",
    "title.roots_canonical": "Valide : ce sont les racines, avec leurs multiplicités",
    "title.roots_valid": "Valide, mais non canonique : ce sont les racines, sans multiplicités",
    "title.roots_unproved": "Valide à de nombreux chiffres près, mais non démontré",
    "title.roots_invalid": "Non valide : ce ne sont pas les racines",
    "heading.right_roots": "La bonne réponse",
    "form.roots.pairs": "des racines avec leurs multiplicités",
    "form.roots.list": "une liste de racines",
    "form.roots.set": "un ensemble de racines",
    "roots.read_as": "La réponse proposée a été lue comme {form}.",
    "roots.claimed": "Elle a {n} {n|valeur|valeurs} :",
    "column.value": "valeur",
    "column.claimed": "multiplicité annoncée",
    "column.digits": "chiffres justes",
    "roots.digits": (
        "Chaque valeur décimale doit avoir {result} {result|chiffre juste|chiffres justes}."
    ),
    "roots.digits_or_place": (
        "Chaque valeur décimale doit avoir {result} chiffres justes, ou être juste jusqu'à sa "
        "dernière décimale si elle en a moins."
    ),
    "roots.in_balls": (
        "Ce n'est pas démontré : les valeurs dépassent le calcul exact possible ici, et ont été "
        "comparées par intervalles, avec {result} chiffres."
    ),
    "roots.in_samples": (
        "Ce n'est pas démontré : les valeurs dépassent le calcul exact possible ici, et ont été "
        "comparées par intervalles, avec {result} chiffres, pour quelques valeurs des symboles."
    ),
    "roots.of_the_data": (
        "Les coefficients sont des flottants, et ce sont les racines de ces nombres mêmes."
    ),
    "roots.of_the_nearby": (
        "Les coefficients sont des flottants, et les racines sont celles du polynôme voisin qui a "
        "le moins de racines distinctes."
    ),
    "roots.ring": (
        "{n} valeurs entourent la seule racine ${result}$, de multiplicité {n}. Les arrondis "
        "scindent ainsi une racine multiple : chaque valeur a environ {digits} {digits|chiffre "
        "juste|chiffres justes}, et leur moyenne en a {mean}."
    ),
    "values.all": "",
    "values.more": " et {result} de plus",
    "check.roots.passed": "Vérifié : chaque valeur est une racine.",
    "check.roots.failed": (
        "ÉCHEC : ${result}${rest} {n|n'est pas une racine|ne sont pas des racines}."
    ),
    "check.roots.rough": (
        "ÉCHEC : {n} {n|valeur a|valeurs ont} trop peu de chiffres justes. Pour en demander "
        "moins, donnez digits= (--digits)."
    ),
    "check.complete.passed": "Vérifié : il ne manque aucune racine.",
    "check.complete.failed": "ÉCHEC : il manque {n} {n|racine|racines} : ${result}${rest}.",
    "check.complete.not_real": (
        "ÉCHEC : il manque {n} {n|racine|racines} : ${result}${rest}. Il ne manque aucune racine "
        "réelle."
    ),
    "check.complete.unsolved": "ÉCHEC : il manque {n} {n|racine|racines} de ${result}$.",
    "check.multiplicities.passed": "Vérifié : les multiplicités sont justes.",
    "check.multiplicities.unstated": (
        "Vérifié : chaque racine est citée une fois, et aucune multiplicité n'est annoncée."
    ),
    "check.multiplicities.failed": (
        "ÉCHEC : la racine ${root}$ est de multiplicité ${result}$, et la réponse lui donne "
        "{claimed}."
    ),
    "check.multiplicities.near": (
        "ÉCHEC : la racine proche de ${root}$ est de multiplicité ${result}$, et la réponse lui "
        "donne {claimed}."
    ),
    "check.multiplicities.bad": (
        "ÉCHEC : la multiplicité ${result}$ de ${root}$ n'est pas un entier strictement positif."
    ),
    "check.product.passed": "Vérifié : le produit est égal à la donnée.",
    "check.product.close": (
        "Vérifié : le produit est égal à la donnée à la tolérance près, avec un écart de "
        "${distance}$."
    ),
    "check.product.dropped": (
        "Vérifié : le produit est égal à la donnée à la constante ${constant}$ près. Par "
        "convention, {system} omet la constante dans cette liste."
    ),
    "check.product.constant": (
        "ÉCHEC : une constante est perdue ou fausse. La donnée vaut ${result}$ fois le produit."
    ),
    "check.product.difference": (
        "ÉCHEC : le produit n'est pas la donnée. La donnée moins le produit vaut ${result}$."
    ),
    "check.product.far": (
        "ÉCHEC : le produit s'écarte de la donnée de ${distance}$, plus que la tolérance (que "
        "tol peut élargir). La différence vaut ${result}$."
    ),
    "check.product.undefined": (
        "ÉCHEC : avec l'exposant ${result}$, le produit n'est pas un polynôme."
    ),
    "check.square_free.passed": "Vérifié : chaque facteur est sans facteur carré.",
    "check.square_free.failed": (
        "ÉCHEC : le facteur ${factor}$ n'est pas sans facteur carré. Sa partie répétée est "
        "${result}$."
    ),
    "check.coprime.passed": "Vérifié : les facteurs sont premiers entre eux deux à deux.",
    "check.coprime.failed": (
        "ÉCHEC : ${first}$ et ${second}$ ne sont pas premiers entre eux. Leur facteur commun est "
        "${result}$."
    ),
    "check.exponents.passed": "Vérifié : les exposants sont des entiers strictement positifs.",
    "check.exponents.failed": (
        "ÉCHEC : l'exposant ${result}$ de ${factor}$ n'est pas un entier strictement positif."
    ),
    # The cross-check
    "column.method": "méthode",
    "column.status": "verdict",
    "column.answer": "réponse",
    "status.right": "juste",
    "status.wrong": "FAUX",
    "status.skipped": "non exécuté",
    "cross.agree": (
        "Toutes les méthodes exécutées concordent, et chaque réponse satisfait à la définition."
    ),
    "cross.disagree": "Les méthodes ne concordent pas. La définition dit laquelle a tort.",
    "cross.agree_alone": (
        "SymPy n'a donné aucune réponse à comparer. Nos méthodes exécutées concordent et "
        "vérifient la définition."
    ),
    "cross.disagree_alone": (
        "SymPy n'a donné aucune réponse à comparer, et l'une de nos méthodes se trompe."
    ),
    "cross.crashed": "elle a planté, ce qui est un bogue à signaler : {result}.",
    "cross.died": "son processus s'est arrêté sans réponse.",
    "cross.remark": "{names} : {result}",
    "cross.fault": "sa propre vérification a échoué : {result}.",
    "cross.refused": "pas de réponse : {result}.",
    "cross.late": "arrêté sans réponse ; la limite est de {result} secondes.",
    "cross.unstoppable": (
        "non exécuté, car il peut durer très longtemps sans pouvoir être arrêté sur ce système."
    ),
    "cross.no_field": "SymPy n'a pas ce corps",
    "cross.floats": (
        "non exécuté sur des flottants, où il manque des racines multiples ou ne termine pas."
    ),
    "cross.several": "les calculs détaillés n'ont qu'une variable.",
    "cross.counts": "ces nombres ne sont pas les degrés des facteurs démontrés.",
    "cross.unexpanded": (
        "SymPy a reçu un Poly. Sur le produit tel qu'il était écrit, il répond ${result}$, ce "
        "qui est faux."
    ),
    # Proofs
    "lead.claim": "Théorème.",
    "lead.checked": "{result}.",
    "lead.argued": "{result}.",
    "note.proof_marks": (
        "[vérifié] : SymPy a contrôlé cette formule lors de la construction de la preuve. "
        "[raisonné] : l'étape repose sur son texte."
    ),
    "lead.mark": "[vérifié]",
    "lead.mark_argued": "[raisonné]",
    "title.proof_lagrange": "La propriété du PGCD de Lagrange",
    "proof.lagrange.claim": (
        "En caractéristique 0, écrivons $P = c*P_1*P_2^2 · … · P_q^q$, où $P_m$ est unitaire et "
        "a pour racines simples les racines de multiplicité $m$. Alors le PGCD avec la dérivée "
        "abaisse de un chaque multiplicité :"
    ),
    "proof.lagrange.split": (
        "L'algorithme d'Euclide ne sort pas du corps des coefficients : le PGCD est donc le même "
        "sur un corps plus grand qui contient toutes les racines, et l'on s'y place. Fixons $m$, "
        "posons $F = P_m$ et notons $G$ le produit des autres facteurs de $P$. Aucune racine de "
        "$F$ n'est racine de $G$."
    ),
    "proof.lagrange.derivative": "Dérivons ce produit, et notons $H$ le facteur entre parenthèses.",
    "proof.lagrange.remainder": (
        "En une racine de $F$, le terme $F*G'$ s'annule : $H$ y prend donc la valeur de $m*F'*G$."
    ),
    "proof.lagrange.lowered": (
        "Cette valeur n'est pas nulle : $m ≠ 0$ en caractéristique 0, $F'$ ne s'annule pas en "
        "une racine simple de $F$, et $G$ non plus. Chaque racine de $F$ est donc de "
        "multiplicité exactement $m - 1$ dans $P'$."
    ),
    "proof.lagrange.end": (
        "Toute racine du PGCD est racine de $P$, avec la plus petite de ses multiplicités dans "
        "$P$ et dans $P'$, c'est-à-dire $m - 1$. Le produit sur tous les $m$ donne la formule "
        "annoncée."
    ),
    "title.proof_parts": "Les quotients des PGCD donnent les facteurs",
    "proof.parts.claim": (
        "Soit $g_1$ un polynôme unitaire en caractéristique 0. Posons $g_[m+1] = gcd(g_m, g_m')$ "
        "et $u_m = g_m/g_[m+1]$. Alors le facteur unitaire $w_m$, dont les racines simples sont "
        "les racines de multiplicité $m$, vaut"
    ),
    "proof.parts.chain": (
        "On a $g_1 = w_1*w_2^2*w_3^3 · …$, où seul un nombre fini de facteurs diffère de 1. "
        "D'après la propriété de Lagrange, chaque PGCD abaisse de un tous les exposants. Après $m "
        "- 1$ PGCD,"
    ),
    "proof.parts.quotients": (
        "Soit $U$ le produit des facteurs qui suivent $w_m$, pris une fois chacun. En comparant "
        "les exposants, $g_[m+1] = U*g_[m+2]$ et $g_m = w_m*U*g_[m+1]$. Les deux divisions sont "
        "donc exactes :"
    ),
    "proof.parts.ratio": (
        "Ces deux quotients sont $u_m$ et $u_[m+1]$. Dans leur rapport, $U$ se simplifie :"
    ),
    "proof.parts.end": (
        "Ce sont les lettres de Chang. À des constantes près, Lagrange note $Q_[m-1]$, $R_m$ et "
        "$P_m$ les polynômes $g_m$, $u_m$ et $w_m$, et Hermite les note $D_[m-1]$, $f_m$ et "
        "$Z_m$. Le résultat vaut donc aussi pour leurs méthodes."
    ),
    "title.proof_yun": "L'algorithme de Yun",
    "proof.yun.claim": (
        "Soit $f = P_1*P_2^2*P_3^3 · …$ unitaire en caractéristique 0, de facteurs sans carré "
        "$P_m$. Posons $a_0 = gcd(f, f')$, $b_1 = f/a_0$ et $d_1 = f'/a_0 - b_1'$, puis $b_[m+1] "
        "= b_m/a_m$ et $d_[m+1] = d_m/a_m - b_[m+1]'$. Alors, pour tout $m ≥ 1$,"
    ),
    "proof.yun.logarithm": (
        "Notons $L_j = P_j'/P_j$. La dérivée logarithmique change un produit en somme, et un "
        "exposant en facteur. Pour tout $P = F^m*G$,"
    ),
    "proof.yun.start": (
        "D'après la propriété de Lagrange, $b_1 = P_1*P_2*P_3 · …$. Donc $f'/a_0 = b_1*(L_1 + "
        "2*L_2 + …)$ et $b_1' = b_1*(L_1 + L_2 + …)$. Leur différence vaut"
    ),
    "proof.yun.gcd": (
        "Supposons que $b_m = F*G$, où $F = P_m$ et $G$ est le produit des facteurs suivants, et "
        "que $d_m$ soit comme ci-dessous. C'est vrai pour $m = 1$. Alors $G*S$ est un polynôme, "
        "donc $F$ divise $d_m$. En une racine d'un $P_j$ ultérieur, il ne reste de $d_m$ que le "
        "terme en $L_j$, qui n'est pas nul. Donc $a_m = F$."
    ),
    "proof.yun.next": "Ainsi $b_[m+1] = G$, et $d_[m+1]$ vaut",
    "proof.yun.end": (
        "Comme $G'/G = L_[m+1] + L_[m+2] + …$, chaque coefficient de $S$ baisse de un. C'est "
        "l'hypothèse au rang $m + 1$. Par récurrence elle vaut pour tout $m$, et l'algorithme "
        "s'arrête quand $b_m = 1$."
    ),
    "title.proof_pth-root": "Sur un corps fini, ce que laisse la dérivée est une puissance p-ième",
    "proof.pth.claim": (
        "Soit $P$ unitaire sur un corps fini de caractéristique $p$. Écrivons la multiplicité "
        "d'un facteur irréductible $q*p + r$, avec $0 ≤ r < p$. La chaîne des PGCD la baisse "
        "$r$ fois, et s'arrête à un polynôme $L$ tel que $L' = 0$. Il existe un polynôme $G$ "
        "sur le même corps, où ce facteur a la multiplicité $q$, et"
    ),
    "proof.pth.powers": (
        "La dérivée de $x^k$ est $k*x^[k-1]$, qui est nulle si et seulement si $p$ divise $k$. "
        "Tout $L$ tel que $L' = 0$ est donc un polynôme en $x^p$ :"
    ),
    "proof.pth.binomial": (
        "Le nombre premier $p$ divise tous les coefficients binomiaux d'une puissance $p$-ième, "
        "sauf le premier et le dernier. Donc, pour deux polynômes ou constantes quelconques,"
    ),
    "proof.pth.root": (
        "Ainsi $b^p = c^p$ donne $(b - c)^p = 0$ : des éléments distincts ont des puissances "
        "$p$-ièmes distinctes. Le corps étant fini, tout élément en est une. Écrivons chaque "
        "$c_k$ sous la forme $b_k^p$, et posons $G = b_0 + b_1*x + b_2*x^2 + …$. Alors"
    ),
    "proof.pth.derivative": (
        "Soit maintenant $P = F^m*U$, où $F$ est irréductible et ne divise pas $U$. Ce n'est "
        "pas une puissance $p$-ième, donc $F' ≠ 0$, et $F$ ne divise pas $F'*U$. Par la règle "
        "du produit,"
    ),
    "proof.pth.end": (
        "Si $p$ ne divise pas $m$, alors $F$ ne divise pas la parenthèse, et $gcd(P, P')$ "
        "contient $F$ exactement $m - 1$ fois. Sinon le premier terme est nul, et le PGCD "
        "contient $F^m$ en entier. Partant de $m = q*p + r$, la chaîne s'arrête donc à "
        "$F^[q*p]$. Le produit $L$ de ces puissances vérifie $L' = 0$, et sa racine $G$ "
        "contient $F^q$. Comme $G$ est de degré inférieur à celui de $P$, répéter la méthode "
        "sur $G$ prend fin."
    ),
    "title.proof_monic-subtraction": "Les soustractions de polynômes unitaires donnent le PGCD",
    "proof.subtraction.claim": (
        "Prenons deux polynômes non nuls, privés de leurs puissances de $x$ et rendus unitaires. "
        "On élève celui de plus bas degré au degré de l'autre, on soustrait, on retire la "
        "puissance de $x$ et l'on rend le résultat unitaire. On continue avec les deux derniers "
        "polynômes, jusqu'à ce qu'ils soient égaux ou que l'un vaille 1. Celui-là, multiplié par "
        "la puissance de $x$ commune, est leur PGCD."
    ),
    "proof.subtraction.powers": (
        "Le PGCD contient $x$ à la plus petite des deux puissances, et les constantes ne le "
        "changent pas. Il suffit donc de traiter $f$ et $g$ unitaires et non divisibles par $x$. "
        "Aucun de leurs diviseurs n'a le facteur $x$."
    ),
    "proof.subtraction.divisors": (
        "Supposons que le degré de $f$ dépasse celui de $g$ de $k ≥ 0$, et que $f ≠ g$. Alors $f "
        "- x^k*g$ n'est pas nul ; écrivons-le $c*x^j*h$, avec $h$ unitaire et $h(0) ≠ 0$. D'après"
        " la formule, un diviseur de deux des polynômes $f$, $g$, $h$ divise le troisième : il "
        "est premier avec $x$, car $f(0) ≠ 0$ et $g(0) ≠ 0$ aussi. Chaque paire a donc le même "
        "PGCD."
    ),
    "proof.subtraction.falls": (
        "Les termes dominants s'éliminent, donc $h$ est de degré strictement inférieur à celui de "
        "$f$. Après deux pas, les deux polynômes sont nouveaux et le plus haut degré a baissé. "
        "Le procédé s'arrête donc."
    ),
    "proof.subtraction.end": (
        "Il s'arrête sur deux polynômes égaux, qui sont leur propre PGCD, ou sur 1, qui est alors "
        "le PGCD. Aucun pas n'a changé le PGCD."
    ),
    "title.proof_sturm": "Le théorème de Sturm",
    "proof.sturm.claim": (
        "Soit $S_0$ un polynôme réel à racines simples, et $S_1 = S_0'$. Soit $S_[k+1]$ l'opposé "
        "du reste de $S_[k-1]$ par $S_k$, jusqu'au dernier non nul. Chacun peut être multiplié "
        "par un nombre strictement positif. Soit $V(x)$ le nombre de changements de signe de la "
        "suite en $x$, sans compter les zéros. Pour $a < b$, le nombre de racines telles que $a < "
        "x ≤ b$ vaut"
    ),
    "proof.sturm.coprime": (
        "À des constantes près, c'est l'algorithme d'Euclide sur $S_0$ et $S_0'$, qui n'ont pas "
        "de racine commune. Le dernier polynôme est donc une constante non nulle, et deux voisins "
        "ne s'annulent jamais ensemble. Quand $x$ croît, $V$ ne peut changer que là où un $S_k$ "
        "s'annule."
    ),
    "proof.sturm.inner": (
        "Supposons que $S_k$ s'annule, avec $k ≥ 1$. Dans la division ci-dessous $c > 0$, donc "
        "ses deux voisins y sont de signes opposés, ainsi qu'au voisinage. Quel que soit le signe "
        "de $S_k$, les trois présentent un seul changement de signe. Cela ne modifie donc pas "
        "$V$."
    ),
    "proof.sturm.first": (
        "En une racine de $S_0$, le carré $H = S_0^2$ a un minimum strict : il décroît avant et "
        "croît après. D'après la formule, $S_0$ et $S_1$ sont de signes opposés juste avant la "
        "racine, et de même signe juste après. En la racine même, $S_0$ ne compte pas. Donc $V$ "
        "baisse de un en l'atteignant."
    ),
    "proof.sturm.end": (
        "De $a$ à $b$, $V$ baisse donc de un à chaque racine atteinte après $a$, jusqu'à $b$ "
        "compris, et ne change pas ailleurs."
    ),
    "title.proof_todorov-differences": "Le théorème de Todorov, par les différences secondes",
    "title.proof_todorov-induction": "Le théorème de Todorov, par récurrence",
    "title.proof_todorov-matrix": "Le théorème de Todorov, par inversion d'une matrice",
    "proof.todorov.claim": (
        "Posons $D_0 = P$ et $D_r = gcd(D_[r-1], D_[r-1]')$, et notons $n_r$ le degré de $D_r$. "
        "Soit $s$ la plus grande multiplicité. Pour $1 ≤ r ≤ s$, le nombre $k_r$ de racines "
        "distinctes de multiplicité $r$ vaut"
    ),
    "proof.todorov.system": (
        "D'après la propriété de Lagrange, chaque PGCD abaisse de un toutes les multiplicités. "
        "Une racine de multiplicité $j$ est donc de multiplicité $j - r$ dans $D_r$ si $j > r$, "
        "et a disparu sinon. Ainsi $n_r = 0$ pour $r ≥ s$, et le décompte des racines de $D_r$ "
        "donne une équation pour chaque $r < s$ :"
    ),
    "proof.differences.cancel": (
        "Ajoutons les équations de $n_[r-1]$, $n_r$ et $n_[r+1]$ avec les poids $1, -2, 1$. Pour "
        "$j > r$, l'inconnue $k_j$ y a pour coefficients $j - r + 1$, $j - r$ et $j - r - 1$, "
        "qui se compensent :"
    ),
    "proof.differences.remains": (
        "Pour $j < r$, l'inconnue $k_j$ ne figure dans aucune des trois, et $k_r$ ne figure que "
        "dans la première, avec le coefficient 1. La somme pondérée vaut donc $k_r$, comme "
        "annoncé."
    ),
    "proof.differences.corollary": (
        "Chaque $k_r$ est la différence de deux baisses de degré successives : leur somme se "
        "télescope et donne le corollaire $k_1 + … + k_r = n_0 - n_1 - n_r + n_[r+1]$."
    ),
    "proof.induction.base": (
        "On raisonne par récurrence descendante à partir de $r = s$. La dernière équation est "
        "$n_[s-1] = k_s$ ; comme $n_s = n_[s+1] = 0$, c'est bien la formule pour $k_s$ :"
    ),
    "proof.induction.step": (
        "Supposons la formule vraie pour tout indice supérieur à $r$. Tirons $k_r$ de l'équation "
        "de $n_[r-1]$ :"
    ),
    "proof.induction.cancel": (
        "Dans $S$, remplaçons chaque $k_j$ par sa formule. Pour $r + 2 ≤ i < s$, le degré $n_i$ "
        "provient de $k_[i-1]$, $k_i$ et $k_[i+1]$, avec des coefficients qui se compensent ; "
        "pour $i ≥ s$, il est nul."
    ),
    "proof.induction.first": (
        "Il ne reste que $n_r$ et $n_[r+1]$, issus de $2*k_[r+1]$ et de $3*k_[r+2]$. (Si "
        "$k_[r+2]$ est absent, alors $n_[r+1] = 0$.) Donc $S$ vaut"
    ),
    "proof.induction.end": (
        "Ainsi $k_r = n_[r-1] - 2*n_r + n_[r+1]$, et la récurrence se poursuit jusqu'à $r = 1$."
    ),
    "proof.matrix.form": (
        "Le système s'écrit $M*k = n$, avec les colonnes $k = (k_1, …, k_s)$ et $n = (n_0, …, "
        "n_[s-1])$. La matrice $M$ est triangulaire, avec des 1 sur la diagonale : son "
        "déterminant vaut 1 et la solution est unique. Si $N$ a des 1 juste au-dessus de la "
        "diagonale et des 0 ailleurs, alors $N^j$ les a $j$ rangs au-dessus, et"
    ),
    "proof.matrix.series": (
        "Multiplions par $(1 - N)^2$. C'est une identité entre polynômes en $N$, qui vaut donc "
        "aussi pour la matrice :"
    ),
    "proof.matrix.inverse": (
        "Comme $N^s = 0$, le second membre est la matrice identité. L'inverse de $M$ est donc la "
        "matrice bande dont les lignes portent $1, -2, 1$ à partir de la diagonale :"
    ),
    "proof.matrix.end": (
        "La ligne $r$ de cette inverse, multipliée par $n$, donne $n_[r-1] - 2*n_r + n_[r+1]$. "
        "Les deux dernières lignes sont tronquées, ce qui ne change rien puisque $n_s = n_[s+1] "
        "= 0$."
    ),
    "title.proof_descartes": "La résolvante de Descartes",
    "proof.descartes.claim": (
        "Toute quartique réelle se ramène, par division et translation, à $Q = y^4 + a_2*y^2 + "
        "a_1*y + a_0$. Celle-ci se factorise en $(y^2 + A*y + B)*(y^2 - A*y + D)$ à coefficients "
        "réels, où $t = A^2$ est racine de la résolvante"
    ),
    "proof.descartes.shift": (
        "Divisons par le coefficient dominant, de sorte que la quartique commence par $x^4 + "
        "b*x^3$, et posons $x = y - [b]/[4]$. Les termes de degré inférieur ne donnent pas de "
        "$y^3$, et dans ces deux-ci il s'élimine :"
    ),
    "proof.descartes.expand": (
        "En l'absence de terme cubique, deux facteurs unitaires du second degré ont des "
        "coefficients de $y$ opposés. Leur produit vaut $Q$ si et seulement si $B + D - A^2 = "
        "a_2$, $A*(D - B) = a_1$ et $B*D = a_0$, car"
    ),
    "proof.descartes.necessary": (
        "Si ces trois équations sont satisfaites, reportons-les dans la résolvante avec $t = "
        "A^2$. Elle s'annule :"
    ),
    "proof.descartes.sufficient": (
        "Réciproquement, prenons $t = A^2 > 0$ et posons $B = [t + a_2]/[2] - [a_1]/[2*A]$ et $D "
        "= [t + a_2]/[2] + [a_1]/[2*A]$. Les deux premières équations sont satisfaites, et la "
        "troisième l'est dès que $t$ est racine :"
    ),
    "proof.descartes.exists": (
        "Si $a_1 ≠ 0$, alors $P_3(0) = -a_1^2$ est strictement négatif, tandis que $P_3(t)$ est "
        "strictement positif pour $t$ grand. D'après le théorème des valeurs intermédiaires, il "
        "existe une racine $t > 0$, et $A$, $B$ et $D$ sont réels."
    ),
    "proof.descartes.even": "Si $a_1 = 0$ et $E ≥ 0$, prenons $A = 0$. Ces facteurs sont réels :",
    "proof.descartes.squares": (
        "Si $a_1 = 0$ et $E < 0$, alors $4*a_0 > a_2^2$, donc $a_0 > 0$ et $2*√[a_0] > a_2$. Il "
        "existe donc un réel $A$ tel que $A^2 = 2*√[a_0] - a_2$, et ce produit vaut alors $Q$ :"
    ),
    "proof.descartes.cubic": (
        "Pour calculer la racine, posons $t = z - [2*a_2]/[3]$. On obtient une cubique que "
        "résolvent les formules de Cardan, selon le signe de $D_1 = [q^2]/[4] + [p^3]/[27]$ :"
    ),
    "proof.descartes.end": (
        "Ces trois cas couvrent toutes les quartiques réelles. En revenant à la variable et au "
        "coefficient dominant d'origine, on obtient ses deux facteurs réels du second degré."
    ),
    "title.proof_viher-1": "Le premier théorème de Viher",
    "proof.viher1.claim": (
        "Soit $Q = y^4 + a_2*y^2 + a_1*y + a_0$ réel, de résolvante $P_3(t) = t^3 + 2*a_2*t^2 + "
        "E*t - a_1^2$, où $E = a_2^2 - 4*a_0$. Les racines sont comptées avec multiplicité."
    ),
    "proof.viher1.roots": (
        "Les racines $y_1, y_2, y_3, y_4$ de $Q$ sont de somme nulle, puisqu'il n'a pas de terme "
        "cubique. En exprimant ses coefficients à l'aide de ces racines, on voit que la "
        "résolvante a une racine pour chaque façon de les grouper par deux :"
    ),
    "proof.viher1.four": (
        "Si les quatre sont réelles, les racines de $P_3$ sont des carrés de réels : elles sont "
        "toutes trois $≥ 0$."
    ),
    "proof.viher1.two": (
        "Si deux sont réelles, les racines sont $u ± v$ et $-u ± w*i$, avec $u, v$ réels et $w ≠ "
        "0$. Alors $4*u^2 ≥ 0$ est une racine de $P_3$. Les deux autres forment une paire "
        "conjuguée si $v ≠ 0$, et la racine double strictement négative $-w^2$ si $v = 0$ :"
    ),
    "proof.viher1.none": (
        "Si aucune n'est réelle, les racines sont $u ± v*i$ et $-u ± w*i$, avec $v, w > 0$. "
        "Alors $4*u^2 ≥ 0$ est une racine de $P_3$. Les deux autres sont $≤ 0$, et distinctes "
        "car $v + w$ dépasse $v - w$ en valeur absolue :"
    ),
    "proof.viher1.converse": (
        "Les racines non réelles vont par paires conjuguées : toute quartique réelle relève donc "
        "de l'un des trois cas. Aucune cubique ne répond à deux descriptions : seule la première "
        "comporte des racines non réelles ou une racine double strictement négative, et la "
        "deuxième comporte une racine strictement négative, ce que la troisième exclut. Chaque "
        "description entraîne donc son cas."
    ),
    "title.proof_viher-2": "Le second théorème de Viher",
    "proof.viher2.claim": (
        "Gardons $Q$, $P_3$, $E$ et les trois cas du premier théorème. Soit $z^3 + p*z + q$ la "
        "forme réduite de $P_3$, et $D_1 = [q^2]/[4] + [p^3]/[27]$. Une clause et une seule est "
        "satisfaite, et son numéro est celui du cas."
    ),
    "proof.viher2.discriminant": (
        "Soient $t_1, t_2, t_3$ les racines de $P_3$. Leur somme vaut $-2*a_2$, la somme de "
        "leurs produits deux à deux vaut $E$, et leur produit vaut $a_1^2$. Si elles sont "
        "réelles, $D_1 ≤ 0$, avec égalité si et seulement si deux d'entre elles coïncident, car"
    ),
    "proof.viher2.pair": (
        "Si au contraire $t_2$ et $t_3$ valent $g ± h*i$ avec $h ≠ 0$, alors $D_1 > 0$ d'après "
        "la formule ci-dessous. La clause 1a équivaut donc à une paire conjuguée, ce qui relève "
        "du cas 1 d'après le premier théorème. Désormais $D_1 ≤ 0$, et les racines sont réelles."
    ),
    "proof.viher2.negative": (
        "Si toutes trois sont $≥ 0$, leurs sommes donnent $a_2 ≤ 0$ et $E ≥ 0$. Réciproquement, "
        "avec ces signes, l'expression ci-dessous est strictement positive pour tout $w > 0$, "
        "donc aucune racine n'est strictement négative. La clause 3 équivaut donc au cas 3. "
        "Désormais elle est exclue : $E < 0$ ou $a_2 > 0$."
    ),
    "proof.viher2.distinct": (
        "Si $D_1 < 0$, les racines sont réelles et distinctes. Le cas 1 exige une paire "
        "conjuguée ou une racine double : on est donc dans le cas 2, par la clause 2a."
    ),
    "proof.viher2.double": (
        "Si $D_1 = 0$, il y a une racine double. Dans le cas 2, les deux racines $≤ 0$ sont "
        "distinctes : l'une d'elles est donc égale à la racine $≥ 0$, et la racine double est 0. "
        "Cela signifie $a_1 = E = 0$, et la troisième racine est strictement négative si et "
        "seulement si $a_2 > 0$. Pour $D_1 = 0$, le cas 2 équivaut donc à la clause 2b :"
    ),
    "proof.viher2.end": (
        "Ce qui reste relève nécessairement du cas 1. C'est $D_1 = 0$ avec $E < 0$, ou avec $E > "
        "0$ et $a_2 > 0$, soit la clause 1b ; ou bien avec $E = 0$, $a_2 > 0$ et $a_1 ≠ 0$, soit "
        "la clause 1c. Chaque étape a écarté des signes que les suivantes ne rencontrent plus : "
        "une clause et une seule est satisfaite."
    ),
    "list.case_1": (
        "Cas 1 : $Q$ a deux racines réelles si et seulement si $P_3$ a une racine $≥ 0$, et une "
        "paire conjuguée ou une racine double strictement négative."
    ),
    "list.case_2": (
        "Cas 2 : il n'en a aucune si et seulement si $P_3$ a une racine $≥ 0$ et deux racines "
        "distinctes $≤ 0$."
    ),
    "list.case_3": "Cas 3 : il en a quatre si et seulement si $P_3$ a trois racines $≥ 0$.",
    "list.clause_1a": "1a : $D_1 > 0$.",
    "list.clause_1b": "1b : $D_1 = 0$, avec $E < 0$ ou avec à la fois $E > 0$ et $a_2 > 0$.",
    "list.clause_1c": "1c : $D_1 = E = 0$, $a_2 > 0$ et $a_1 ≠ 0$.",
    "list.clause_2a": "2a : $D_1 < 0$, avec $E < 0$ ou $a_2 > 0$.",
    "list.clause_2b": "2b : $a_1 = E = 0$ et $a_2 > 0$.",
    "list.clause_3": "3 : $D_1 ≤ 0$, $E ≥ 0$ et $a_2 ≤ 0$.",
    "title.proof_quartic-patterns": "Les multiplicités de quatre racines réelles",
    "proof.patterns.claim": (
        "Supposons réelles toutes les racines de $Q = y^4 + a_2*y^2 + a_1*y + a_0$ : c'est le cas "
        "3 de Viher. Avec $E$, $p$ et $D_1$ comme dans son second théorème, les racines sont :"
    ),
    "list.pattern_1111": "toutes simples, si $D_1 ≠ 0$ ;",
    "list.pattern_112": "une double et deux simples, si $D_1 = 0$, $p ≠ 0$ et $E ≠ 0$ ;",
    "list.pattern_22": "deux doubles, si $D_1 = E = 0$ et $p ≠ 0$, et alors $a_1 = 0$ ;",
    "list.pattern_13": "une triple et une simple, si $D_1 = p = 0$ et $a_2 ≠ 0$ ;",
    "list.pattern_4": "une quadruple, si $D_1 = p = a_2 = 0$.",
    "proof.patterns.simple": (
        "Exprimons $D_1$ à l'aide des racines $y_1, y_2, y_3, y_4$, de somme nulle. Il s'annule "
        "si et seulement si deux d'entre elles coïncident :"
    ),
    "proof.patterns.double": (
        "Soit désormais $D_1 = 0$, et $u$ une racine multiple. Les deux autres racines ont pour "
        "somme $-2*u$ : ce sont $-u ± v$, avec $v$ réel. En développant,"
    ),
    "proof.patterns.triple": (
        "Une troisième racine vaut $u$ si et seulement si $v = ±2*u$, c'est-à-dire $p = 0$ "
        "d'après la formule. Alors $a_2 = -6*u^2$, et la quatrième racine vaut $-3*u$. Les quatre "
        "coïncident donc si et seulement si $a_2 = 0$."
    ),
    "proof.patterns.square": (
        "Si $p ≠ 0$, la racine $u$ est exactement double. Les deux autres coïncident si et "
        "seulement si $v = 0$. D'après la formule, cela signifie $E = 0$, et alors $a_1 = 0$ "
        "aussi."
    ),
    "proof.patterns.end": (
        "Dans le seul cas restant, $u$ est double et les deux autres racines sont simples. Les "
        "cinq conditions s'excluent, et couvrent toutes les quartiques du cas 3."
    ),
    # A proof's example
    "example.radical": "chaque racine distincte de l'exemple, une fois",
    "example.last": "le dernier polynôme",
    "example.binomial": "Pour $p = {p}$, les coefficients binomiaux sont ${result}$.",
    "example.done": "Il n'y a pas d'autre étape à franchir.",
    "example.label": "Dans l'exemple :",
    "example.split": "le facteur de plus grande multiplicité",
    "example.coprime": "le reste de $H$ par $F$ est ${rest}$",
    "example.weights": "Le coefficient de $k_j$ dans $n_[r-1] - 2*n_r + n_[r+1]$ :",
    "example.matrix": "La matrice $M$ :",
    "example.inverse": "Son inverse :",
    "example.no_step": "Ici $s = 1$, et la récurrence n'a pas d'étape à franchir.",
    "example.not_all_real": "Ses racines ne sont pas toutes réelles : le théorème n'en dit rien.",
    "example.this_case": "Cette étape s'applique, avec ces valeurs.",
    "example.other_case": "Cette étape ne s'applique pas.",
    "example.quartic_roots": "les racines de $Q$",
    "example.resolvent_roots": "les racines de $P_3$",
    # Worksheets
    "title.worksheet": "Exercices sur les polynômes (feuille {result})",
    "heading.key": "Corrigé",
    "subheading.exercise": "Exercice {result}",
    "sheet.exercise": "Exercice {number}. {result}",
    "sheet.question": "{result}",
    "sheet.label": "{result} :",
    "question.trace": (
        "Déterminer la décomposition sans facteur carré de $P = {result}$ par {method}."
    ),
    "question.finite_field": (
        "Trouver la décomposition sans facteur carré de ${result}$ modulo {p} par {method}. Là "
        "où la dérivée s'annule, extraire une racine."
    ),
    "question.counts": (
        "Sans calculer aucune racine, dénombrer les racines de chaque multiplicité de $P = "
        "{result}$."
    ),
    "question.gcd": "Calculer le PGCD de ${result}$ et de ${other}$ par {method}.",
    "question.sturm": (
        "Dénombrer et isoler les racines réelles de $P = {result}$ par le théorème de Sturm."
    ),
    "question.quartic": (
        "Factoriser $P = {result}$ en deux trinômes réels par la méthode de Descartes."
    ),
    "question.classify": (
        "Sans résoudre l'équation, déterminer par les théorèmes de Viher le nombre de racines "
        "réelles de $P = {result}$ et leurs multiplicités."
    ),
    "question.parameters": (
        "Pour chaque réel $k$, déterminer le nombre de racines réelles de $P = {result}$ et leurs "
        "multiplicités."
    ),
    "question.partial_fractions": (
        "Décomposer $F = {result}$ en éléments simples sur les rationnels."
    ),
    "sheet.count": "{result|racine|racines} de multiplicité {r}",
    "method.primitive": "l'algorithme d'Euclide, en chassant les constantes",
    "method.descartes": "la méthode de Descartes",
    "method.euclid": "l'algorithme d'Euclide",
    "method.monic_subtraction": "soustractions de polynômes unitaires",
    # Marking
    "title.marking": "Correction d'un travail par {result}",
    "column.line": "ligne",
    "column.work": "travail",
    "column.mark": "avis",
    "mark.right": "juste",
    "mark.wrong": "FAUX",
    "mark.follows": "découle d'une erreur",
    "mark.line": "Ligne {n} : {result}.",
    "mark.all_right": "Toutes les lignes sont justes.",
    "mark.summary": (
        "{right} {right|juste|justes}, {wrong} {wrong|fausse|fausses}, et {follows} qui "
        "{follows|découle|découlent} d'une erreur antérieure."
    ),
    "mark.hint": "Indication pour la ligne {n} : {result}",
    "mark.answer": "Réponse pour la ligne {n} : ${name} = {result}$",
    "title.class": "Corrections",
    "column.student": "élève",
    "column.score": "note",
    "mark.class": "Le travail de {n} {n|élève|élèves}.",
    "row.right": "juste",
    "row.wrong": "faux",
    "row.incomplete": "incomplet",
    "row.error": "non corrigé",
    "mark.no_work": "Aucun travail n'a été rendu.",
    "mark.unread": "non lue",
    "mark.why_unread": "La ligne {n} n'a pas été lue : {result}.",
    "mark.summary_unread": (
        "{right} {right|juste|justes}, {wrong} {wrong|fausse|fausses}, {follows} qui "
        "{follows|découle|découlent} d'une erreur antérieure, et {unread} non {unread|lue|lues}."
    ),
    "mark.lacks_steps": (
        "Le reste des points revient à des étapes de la méthode que le travail ne montre pas."
    ),
    "mark.all_judged_right": "Toutes les lignes évaluées sont justes.",
    "mark.not_judged": "non évalué",
    "mark.work": "{result}{rest}",
    "mark.form": "la forme avec ses inconnues",
    "mark.missing": (
        "Le reste des points revient à des étapes que le travail ne montre pas : {result}."
    ),
    "mark.review": "Ce travail est à relire : {result}.",
    "column.review": "à relire",
    "review.unread-line": "une ligne n'a pas été lue",
    "review.unjudged-words": "des mots non évalués affirment peut-être quelque chose",
    "review.lost-exponent": "un chiffre a été pris pour un exposant",
    "review.several-wrong-lines": "une ligne fausse peut découler d'une autre",
    "review.right-answer-wrong-line": "la réponse est juste malgré une ligne fausse",
    "review.other-route": "la réponse est juste par une autre méthode",
    "review.no-answer": "aucune réponse n'y a été trouvée",
    "review.no-credit": "il n'obtient aucun point",
    "review.earlier-release": "il a été noté par une version antérieure",
    "unread.words": "les phrases ne sont pas lues ; saisir les égalités seules, une par ligne",
    "unread.equation": (
        "c'est peut-être une équation à résoudre, ni vraie ni fausse ; donner les racines de $P$ "
        "comme dans « 1 est racine double »"
    ),
    "unread.uses": "elle emploie {result}, dont la valeur n'a pas été lue ; ressaisir cette ligne",
    "unread.scaled": (
        "{result} est juste à un facteur constant près ; écrire le PGCD qui a servi à le calculer"
    ),
    "unread.root": (
        "après une ligne non lue, on ne sait pas de quoi c'est une racine ; ressaisir cette ligne"
    ),
    "unread.roots": (
        "ce ne sont pas toutes les racines de $P$ ; les donner toutes, ou chacune séparément"
    ),
    "unread.comma": (
        "sa virgule peut être décimale ou non ; la faire suivre d'une espace, ou mettre un point"
    ),
    "unread.words_alone": "elle ne contient pas de mathématiques",
    "unread.name": (
        "on ne sait pas ce que désigne {result} ; le définir par une formule, et réserver chaque "
        "lettre à un seul objet"
    ),
    "unread.lone": "on ne sait pas de quoi il s'agit ; écrire une égalité avec un nom",
    "unread.power": "ses exposants semblent perdus ; les écrire avec ^",
    "unread.digits": "l'écart vient peut-être des arrondis ; garder plus de chiffres dès le début",
    "heading.typing": "Comment saisir votre travail",
    "typing.lines": "Écrire une égalité par ligne, sans phrase : Q_1 = pgcd(P, P') = x - 1",
    "typing.powers": (
        "Saisir les puissances avec ^ et les racines avec sqrt, sans utiliser les exposants de "
        "l'éditeur."
    ),
    "typing.brackets": "Mettre chaque dénominateur entre parenthèses : A/(x - 1) + B/(x + 2)",
    "typing.names": (
        "Employer les lettres de la méthode. Définir toute autre lettre par une formule : "
        "g = pgcd(P, P') = x - 1"
    ),
    "typing.unknowns": (
        "Pour les éléments simples, écrire la forme avec ses inconnues avant leurs valeurs."
    ),
    "typing.answer": (
        "Finir par la réponse, comme P = (x + 2)(x - 1)^2 ou F = 2/(x - 1) + 3/(x + 2)."
    ),
    "typing.note": "Un programme corrige vos lignes ; il les lit si vous suivez ces règles.",
    "mark.score": "Note : {result} %.",
    "mark.incomplete": "Le travail n'aboutit pas à une réponse. Note : {result} %.",
    "method.partial_fractions": "décomposition en éléments simples",
    "hint.link": "deux membres de cette ligne diffèrent. Recalculer chacun d'eux.",
    "hint.unknown": (
        "aucune étape d'une solution ne donne cette valeur. Dire ce qu'elle est, et la recalculer."
    ),
    "hint.gcd": "un PGCD divise les deux polynômes, et rien de degré plus élevé ne les divise.",
    "hint.root": "reporter cette valeur dans $P$, puis diviser $P$ par son facteur.",
    "hint.repeated": "revoir $gcd(P, P')$. Il n'est constant que si aucune racine n'est multiple.",
    "hint.no_polynomial": "cette division a un reste, donc sa valeur n'est pas un polynôme.",
    "hint.form": (
        "aucun choix des constantes ne convient. Diviser d'abord si le degré du numérateur n'est "
        "pas plus petit. Puis chaque puissance d'un facteur demande un terme, avec un numérateur "
        "affine sur un trinôme."
    ),
    "hint.given": "recopier le polynôme, en vérifiant chaque signe.",
    "hint.derivative": "dériver à nouveau ${first}$, terme à terme.",
    "hint.divides": (
        "un PGCD doit diviser ${first}$, or il y a ici un reste. Reprendre les divisions."
    ),
    "hint.greatest": (
        "ceci divise ${first}$ et ${second}$, mais un polynôme de plus haut degré les divise aussi."
    ),
    "hint.quotient": "vérifier par un produit : ${name}$ fois ${second}$ doit redonner ${first}$.",
    "hint.difference": "${name}$ vaut le quotient ${first}$ moins la dérivée ${second}$.",
    "hint.product": (
        "en développant, on ne retrouve pas $P$. Vérifier la constante et chaque exposant."
    ),
    "hint.not_square_free": (
        "le produit vaut $P$, mais une racine figure encore deux fois parmi ses facteurs."
    ),
    "hint.quartic_product": (
        "en développant, on ne retrouve pas $P$. La translation et le coefficient dominant "
        "ont-ils été rétablis ?"
    ),
    "hint.quartic_shift": (
        "pour une quartique unitaire qui commence par $x^4 + b*x^3$, poser $x = y - [b]/[4]$."
    ),
    "hint.quartic_Q": (
        "rendre $P$ unitaire, faire la translation et développer. Il ne doit pas rester de terme "
        "cubique."
    ),
    "hint.quartic_coefficient": (
        "lire ${name}$ dans $Q = y^4 + a_2*y^2 + a_1*y + a_0$, avec son signe."
    ),
    "hint.quartic_E": "utiliser $E = a_2^2 - 4*a_0$.",
    "hint.quartic_resolvent": "la résolvante est $t^3 + 2*a_2*t^2 + E*t - a_1^2$.",
    "hint.quartic_p": "utiliser $p = -4*a_0 - [a_2^2]/[3]$.",
    "hint.quartic_q": "utiliser $q = [8*a_0*a_2]/[3] - a_1^2 - [2*a_2^3]/[27]$.",
    "hint.quartic_D_1": "utiliser $D_1 = [q^2]/[4] + [p^3]/[27]$.",
    "hint.quartic_z": "le reporter dans $z^3 + p*z + q$, qui doit s'annuler.",
    "hint.quartic_t": "le reporter dans la résolvante, qui doit s'annuler.",
    "hint.quartic_A": "$A^2$ doit être la racine $t$ de la résolvante.",
    "hint.quartic_BD": "vérifier $B + D = A^2 + a_2$, $A*(D - B) = a_1$ et $B*D = a_0$.",
    "hint.quartic_root": (
        "la reporter dans la quartique, et ne pas citer une racine plus souvent que sa "
        "multiplicité."
    ),
    # Guided practice
    "blank.empty": "écrivez une valeur ici.",
    "blank.too_long": "c'est bien trop long pour une réponse.",
    "blank.hint": "Indication : {result}",
    "blank.up_to_a_factor": (
        "Juste, à un facteur constant près. Pour la suite, prenez ${result}$."
    ),
    "blank.decimals": "{result} Un décimal doit être bien arrondi, à quatre chiffres ou plus.",
    "blank.answer": "Réponse : {result}",
    "blank.all_left": "la dérivée de ${result}$ est nulle, donc il reste tout entier",
    "blank.none": "aucune",
    "blank.gcd": "PGCD",
    "blank.distinct": "le nombre de racines distinctes",
    "blank.real_roots": "le nombre de racines réelles distinctes",
    "blank.intervals": "les intervalles",
    "blank.multiplicities": "les multiplicités des racines réelles",
    "blank.critical": "les valeurs critiques de ${result}$",
    "blank.region": "les multiplicités des racines réelles pour {result}",
    "ask.plain": "Trouvez {result}.",
    "ask.named": "Calculez ${name} = {result}$.",
    "ask.part": "Calculez ${name} = {result}$, la partie de multiplicité {m}.",
    "ask.left": (
        "Calculez $L$, ce qui reste de ${result}$ après division par les parties de cette passe."
    ),
    "ask.pth_root": "Trouvez $G$ tel que $G^{p} = L$.",
    "ask.decomposition": (
        "Écrivez $P$ comme produit de puissances de ses parties sans facteur carré."
    ),
    "ask.count": "Calculez $k_{r}$, le nombre de racines de multiplicité {r}.",
    "ask.divide": "Calculez $r_{k}$, le reste de $r_{i}$ par $r_{j}$.",
    "ask.subtract": (
        "Calculez $r_{k}$ : prenez {difference}, ôtez tout facteur $x$, et rendez-le unitaire."
    ),
    "ask.the_gcd": "Le reste suivant est nul. Quel est le PGCD ?",
    "ask.sturm_second": "Calculez $S_1$, la dérivée de $S_0$, à un facteur positif près.",
    "ask.sturm_next": "Calculez $S_{k}$, l'opposé du reste de $S_{i}$ par $S_{j}$.",
    "ask.intervals": (
        "Donnez les intervalles, tels que ]1 ; 2[, qui isolent chaque racine réelle."
    ),
    "ask.multiplicities": "Donnez {result}. Écrivez par exemple « 1 ; 2 », ou « aucune ».",
    "ask.quartic_x": "Exprimez $x$ en fonction de $y$, de sorte que le terme cubique disparaisse.",
    "ask.quartic_Q": (
        "Calculez la quartique réduite $Q$ en ${y}$, unitaire et sans terme cubique."
    ),
    "ask.quartic_E": (
        "Calculez $E = a_2^2 - 4*a_0$, où $Q$ a pour coefficients $1, 0, a_2, a_1, a_0$."
    ),
    "ask.quartic_P_3": "Calculez la résolvante $P_3$, cubique unitaire en $t$.",
    "ask.quartic_t": "Trouvez une racine $t$ de la résolvante qui donne des facteurs réels.",
    "ask.quartic_A": "Calculez $A$, en choisissant un signe. Une racine carrée s'écrit sqrt(2).",
    "ask.quartic_B": "Calculez $B$.",
    "ask.quartic_D": "Calculez $D$.",
    "ask.quartic_P": "Écrivez $P$ comme produit de deux trinômes réels en $x$.",
    "ask.quartic_p": "Calculez $p$, où la résolvante translatée est $z^3 + p*z + q$.",
    "ask.quartic_q": "Calculez $q$.",
    "ask.quartic_D_1": "Calculez $D_1 = [q^2]/[4] + [p^3]/[27]$.",
    "ask.discriminant": "Calculez le discriminant $Delta$ de $P$ en $x$.",
    "ask.remainder": "Divisez d'abord. Calculez le reste $R_0$ du numérateur par le dénominateur.",
    "ask.denominator": "Factorisez le dénominateur $D$ sur les rationnels.",
    "ask.unknown": "Calculez ${result}$.",
    "ask.sum": "Écrivez $F$ comme somme de ses éléments simples.",
    "hint.sign": "vérifiez le signe. Seul un facteur constant positif est permis ici.",
    "hint.multiply_out": "développez, et comparez. Vérifiez la constante et chaque exposant.",
    "hint.factor_further": "la valeur est juste, mais elle se factorise encore.",
    "hint.rational": "la valeur est juste, mais gardez des facteurs à coefficients rationnels.",
    "hint.split_further": (
        "la valeur est juste, mais chaque dénominateur doit être une puissance d'un seul "
        "facteur irréductible."
    ),
    "hint.add_up": (
        "cette somme ne vaut pas $F$. Vérifiez avec une valeur de $x$, et gardez la partie entière."
    ),
    "hint.isolate": (
        "chaque intervalle doit contenir une seule racine : le nombre de changements de signe y"
        " baisse de un."
    ),
    "hint.real_t": (
        "c'est une racine, mais ses facteurs ne sont pas réels. Prenez une racine positive."
    ),
    "hint.two_quadratics": (
        "la valeur est juste, mais ce n'est pas encore un produit de trinômes réels."
    ),
    "hint.left": (
        "divisez par chaque partie à sa puissance. La dérivée de ce qui reste est nulle."
    ),
    "hint.pth_root": "gardez les coefficients de $L$, et divisez chaque exposant par le modulo.",
    "hint.count": "utilisez $k_r = n_[r-1] - 2*n_r + n_[r+1]$, où $n_r$ est le degré de $D_r$.",
    "hint.distinct": "retranchez le degré de $D_1$ de celui de $P$.",
    "hint.divide": "refaites la division, jusqu'à un degré inférieur à celui du diviseur.",
    "hint.subtract": "alignez les termes dominants, et soustrayez terme à terme.",
    "hint.sturm_second": "dérivez $S_0$ terme à terme.",
    "hint.sturm_next": "refaites la division, puis changez le signe du reste.",
    "hint.sturm_count": (
        "comptez les changements de signe aux deux bouts de la droite réelle, et soustrayez."
    ),
    "hint.viher": (
        "regardez les signes de $D_1$, $E$ et $a_2$. Une racine multiple donne $D_1 = 0$."
    ),
    "hint.discriminant": (
        "il doit s'annuler là où $P$ et $P'$ ont une racine commune. Un facteur constant est libre."
    ),
    "hint.critical": "donnez chaque valeur réelle qui annule $Delta$ ou le coefficient dominant.",
    "hint.sample": "prenez une telle valeur, et comptez les racines réelles de ce polynôme.",
    "hint.remainder": "refaites la division, et gardez le reste tel quel.",
    "hint.unknown_value": (
        "multipliez les deux membres par $D$. Puis prenez une racine de $D$, ou identifiez les "
        "coefficients."
    ),
    # Figures
    "sketch.graph": "La courbe ne rencontre l'axe qu'en {result}.",
    "sketch.simple": "{result} (racine simple, où elle le traverse)",
    "sketch.touches": "{result} (multiplicité {m}, où elle le touche sans le traverser)",
    "sketch.flat": "{result} (multiplicité {m}, où elle s'aplatit et le traverse)",
    "sketch.no_root": "La courbe ne rencontre pas l'axe : il n'y a pas de racine réelle.",
    "sketch.compressed": "Les hauteurs sont comprimées, pour montrer aussi les petits extremums.",
    "figure.compressed": "échelle comprimée",
    "figure.multiplicity": "multiplicité {result}",
    "figure.cloud": "numpy.roots, en double précision",
    "figure.quartic": "la quartique",
    "figure.resolvent": "la résolvante $P_3$",
    "figure.clause": "cas {result}, clause {clause}",
    "figure.curve": "${result} = 0$",
    "figure.case_1": "cas 1 : deux racines réelles",
    "figure.case_2": "cas 2 : aucune racine réelle",
    "figure.case_3": "cas 3 : quatre racines réelles",
}

WORDS = {key: text.replace(" :", "\xa0:").replace(" ;", "\xa0;") for key, text in WORDS.items()}
