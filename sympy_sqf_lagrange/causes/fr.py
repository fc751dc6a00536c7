"""The wording of each cause of an error, in French."""

from . import en

OPTIONS = {
    "python": en.OPTIONS["python"] | {"variable": "un argument après le polynôme"},
    "command": en.OPTIONS["command"] | {"trace": "La commande trace"},
    "page": {
        "variable": "le champ « Variable »",
        "where": "le champ « Où »",
        "where:": "{} dans le champ « Où »",
        "modulus": "le champ « Modulo »",
        "real": "« réels » sous « Facteurs »",
        "complex": "« complexes » sous « Facteurs »",
        "trace": "« Voir les étapes »",
        "regions": "« Selon un paramètre »",
    },
}

CAUSES = {
    "at-position": "{message}, à la position {column} : « {excerpt} »",
    "at-line": "{message}, ligne {line}, colonne {column} : « {excerpt} »",
    "operand-missing": "le texte est incomplet : il manque un nombre, un nom ou une parenthèse",
    "bracket-missing": "le texte est incomplet : il manque « {bracket} »",
    "argument-missing": "le texte est incomplet : il manque un argument de {name}",
    "unexpected-number": (
        "le nombre {found} n'est pas attendu ici (écrivez ^ devant un exposant, et * devant un "
        "facteur)"
    ),
    "unexpected": (
        "« {found} » n'est pas attendu ici (donnez le polynôme seul, en une formule ou une "
        "liste de coefficients)"
    ),
    "character": "caractère inattendu : « {found} »",
    "comma": "virgule inattendue (écrivez les décimaux avec un point, sans séparateur de milliers)",
    "bracket-unopened": "« {bracket} » ne ferme aucune parenthèse ouverte",
    "mixed-number": "ce peut être une somme ou un produit (écrivez 2½ sans espace, ou 2*½)",
    "denominator-unclear": "on ne sait pas où finit le dénominateur (écrivez {below} ou {beside})",
    "nested": "parenthèses, puissances ou racines sont imbriquées sur plus de {most} niveaux",
    "vector": "un vecteur ne peut pas faire partie d'une formule (donnez seulement le polynôme)",
    "argument-unclear": (
        "on ne sait pas où finit l'argument (mettez-le entre parenthèses : {name}(a/2) ou "
        "{name}(a)/2)"
    ),
    "bracket-open": "le texte est incomplet : cette parenthèse n'est pas fermée",
    "arguments": "les arguments de {name} sont illisibles (donnez seulement le polynôme)",
    "digits-in-brackets": (
        "les chiffres entre parenthèses peuvent être une période ou une incertitude (écrivez "
        "une fraction, ou * devant la parenthèse)"
    ),
    "unknown-function": (
        "fonction « {name} » inconnue (donnez seulement le polynôme, ou écrivez * devant la "
        "parenthèse pour un produit)"
    ),
    "value-or-product": (
        "{name}({inside}) peut être la valeur d'une fonction (écrivez {name}*({inside}) pour un"
        " produit)"
    ),
    "word": "« {word} » semble être un mot ; donnez seulement le polynôme",
    "derivative": "une dérivée n'est pas calculée ici (donnez seulement le polynôme)",
    "latex-command": "commande LaTeX inattendue : {name}",
    "name-or-product": "{name} peut être un seul nom ou un produit (mettez * entre ses facteurs)",
    "power-or-symbol": (
        "{letter}{digits} peut être une puissance ou un symbole (écrivez {letter}^{digits} ou "
        "{letter}_{digits})"
    ),
    "empty": "la saisie est vide : aucun polynôme n'est donné",
    "only-comment": "tout le texte a été pris pour un commentaire ; ôtez le # ou le % du début",
    "equals-signs": "trop de signes = ; donnez un seul membre",
    "named-variable": "la variable que le texte annonce n'y figure pas",
    "second-polynomial": (
        "un second polynôme semble commencer ici (donnez-en un seul, ou terminez la ligne "
        "précédente par un opérateur)"
    ),
    "power-or-difference": (
        "{base}-{power} peut être une puissance ou une différence (écrivez {base}^(-{power}) ou"
        " {base} - {power})"
    ),
    "unread-part": (
        "cette partie est illisible, et pourrait changer le sens (donnez seulement le polynôme)"
    ),
    "empty-claim": "le résultat proposé est vide",
    "ambiguous-comma": (
        "virgule ambiguë : elle peut être décimale ou séparer deux nombres (écrivez les "
        "décimaux avec un point)"
    ),
    "coefficient-missing": "il manque un coefficient après ce séparateur",
    "number-or-factor": (
        "{number} peut numéroter l'équation ou la multiplier (supprimez-le, ou écrivez * à côté)"
    ),
    "several-results": "le texte contient plusieurs résultats ; n'en donnez qu'un",
    "degree-limit": "le degré dépasserait la limite de {most}",
    "number-limit": (
        "un nombre aurait environ {digits:.2g} chiffres ; la limite est de trois millions"
    ),
    "division-by-zero": "la saisie divise par zéro",
    "zero-denominator": "le dénominateur est nul",
    "fraction-equation": "ceci est une équation ; donnez seulement la fraction",
    "fraction": (
        "ce n'est pas un polynôme : on y divise par {variable} ou par une expression en {variable}"
    ),
    "fraction@page": (
        "ce n'est pas un polynôme : on y divise par {variable} ou par une expression en "
        "{variable}. Pour une fraction, choisissez « Éléments simples » comme tâche, ou comme "
        "méthode de correction"
    ),
    "letters-with-modulus": (
        "modulo un nombre premier, les coefficients sont entiers, sans la lettre {letters}. "
        "Pour un générateur de GF(p^n), donnez son équation avec [where]"
    ),
    "divides-by-modulus": (
        "un coefficient est divisé par un multiple de {prime}, qui est nul modulo {prime}"
    ),
    "not-polynomial": "ce n'est pas un polynôme en {variable} : il contient {part}",
    "variable-unclear": (
        "la variable n'est pas claire ; choisissez-en une avec [variable], par exemple {first}"
    ),
    "bad-variable": "{given} ne peut pas être une variable ; donnez un nom tel que x",
    "variable-twice": "une variable est donnée deux fois",
    "modulus-not-prime": (
        "le modulo doit être un nombre premier. Pour un corps tel que GF(9), prenez le modulo 3"
        " et [where:a^2 + 1 = 0]"
    ),
    "modulus-not-prime@page": (
        "le modulo doit être un nombre premier. Pour un corps tel que GF(9), prenez le modulo 3"
        " et [where:a^2 + 1 = 0]"
    ),
    "not-whole": "il faut un nombre entier, écrit en chiffres",
    "variable-absent": (
        "la variable {variable} ne figure pas dans le polynôme ; donnez-en une autre avec "
        "[variable], ou aucune"
    ),
    "where-equals": (
        "une définition a un seul signe = ; écrivez « a = sqrt(5) » ou « a^2 - 5 = 0 », avec ; "
        "entre plusieurs définitions"
    ),
    "where-name": (
        "chaque définition donne sa valeur à une nouvelle lettre, et i, I, E, pi sont des nombres ;"
        " écrivez « a = sqrt(5) » ou « a^2 - 5 = 0 », avec ; entre plusieurs définitions"
    ),
    "where-variable": "{symbol} est la variable, et ne peut pas recevoir de valeur",
    "where-root": (
        "le polynôme dépend de la racine que désigne {letters} ; donnez la valeur elle-même, "
        "par exemple [where:a = sqrt(5)]"
    ),
    "where-reducible": (
        "l'équation de {name} a le facteur {factor} modulo {prime}, et ne définit pas un "
        "corps ; donnez un polynôme irréductible modulo {prime}"
    ),
    "zero-within-error": (
        "tous les termes se compensent à leur erreur près, donc le polynôme est nul : tout nombre "
        "en est racine"
    ),
    "zero": "le polynôme est nul : tout nombre en est racine",
    "claim-on-constant": (
        "le polynôme est lu comme la constante {constant}, mais le résultat dépend de "
        "{symbol} ; vérifiez le polynôme et sa variable"
    ),
    "claim-name": (
        "le résultat contient {name}, qui ne figure pas dans le polynôme. Si c'est un nombre, "
        "dites lequel, par exemple [where:{name} = sqrt(5)]"
    ),
    "claim-left": (
        "le membre de gauche du résultat n'est pas le polynôme ; corrigez-le, ou ne donnez que ce "
        "qui suit le signe égal"
    ),
    "claim-roots": "le résultat donne des racines, non des facteurs ; utilisez verify_roots",
    "claim-roots@command": (
        "le résultat donne des racines, non des facteurs ; utilisez verify --roots"
    ),
    "claim-roots@page": "le résultat donne des racines ; donnez un produit de facteurs",
    "roots-form": (
        "ce texte ne se lit pas comme des racines ; donnez une liste comme {listed}, ou les "
        "racines avec leurs multiplicités, comme {counted} ou {paired}"
    ),
    "roots-pair": (
        "ce couple peut être une racine et sa multiplicité, ou deux racines ; donnez une liste "
        "comme {listed}, ou les racines avec leurs multiplicités, comme {counted} ou {paired}"
    ),
    "claim-modulus": "le résultat est modulo {modulus} ; donnez ce nombre avec [modulus]",
    "quartic-modulus": (
        "la méthode de Descartes demande des coefficients réels ou complexes ; laissez vide "
        "[modulus]"
    ),
    "not-quartic": "une quartique est de degré 4, et ce polynôme ne l'est pas",
    "chain-stalls": (
        "la suite des PGCD ne s'applique pas modulo {prime} : une racine est de multiplicité "
        "{m}, et la dérivée n'abaisse pas un multiple de {prime}. [trace] continue par une "
        "racine p-ième"
    ),
    "real-modulus": (
        "les facteurs réels demandent des nombres, et non des restes ; renoncez à [real]"
    ),
    "real-complex": "les facteurs réels demandent des coefficients réels ; prenez plutôt [complex]",
    "real-sign": (
        "selon le signe de {discriminant}, {factor} a ou non des racines réelles ; donnez une "
        "valeur aux lettres avec [where]"
    ),
    "real-sign@python": (
        "selon le signe de {discriminant}, {factor} a ou non des racines réelles ; donnez une "
        'valeur aux lettres avec [where], ou un signe, comme dans Symbol("a", positive=True)'
    ),
    "complex-modulus": (
        "les facteurs complexes demandent des nombres, et non des restes ; renoncez à [complex]"
    ),
    "complex-formula": (
        "les racines d'un facteur de degré {degree} n'ont pas de formule courte ; renoncez à "
        "[complex]"
    ),
    "complex-formula@python": (
        "les racines d'un facteur de degré {degree} n'ont pas de formule courte ; renoncez à "
        "[complex], ou utilisez residue"
    ),
    "parameter-modulus": (
        "un paramètre parcourt des nombres réels ou complexes ; laissez vide [modulus]"
    ),
    "parameter-variable": (
        "la variable n'est pas claire à côté du paramètre {parameter} ; donnez-la avec [variable]"
    ),
    "parameter-complex": "les racines réelles ne sont comptées que si les coefficients sont réels",
    "parameter-complex@command": (
        "les racines réelles ne sont comptées que si les coefficients sont réels"
    ),
    "parameter-complex@page": (
        "les racines réelles ne sont comptées que si les coefficients sont réels"
    ),
    "needs-complex": (
        "ce calcul demande des coefficients complexes, et non des restes ; laissez vide [modulus]"
    ),
    "needs-numbers": (
        "ce calcul demande des coefficients numériques ; donnez une valeur à {symbols} avec [where]"
    ),
    "root-degree": (
        "ces racines sont cherchées jusqu'au degré {most}, et un facteur est de degré {degree}"
    ),
    "no-formula": (
        "un facteur de degré {degree} avec des lettres n'a pas de formule pour ses racines ; "
        "donnez-leur une valeur, par exemple [where:a = 2]"
    ),
    "sign-undecided": (
        "le signe de {name} = {value} dépend des lettres ; [regions] donne le cas pour chaque "
        "valeur"
    ),
    "too-large": "une valeur est bien plus grande que l'exercice ne le demande",
    "compared": "seuls des nombres peuvent être comparés",
    "rounded-in-work": "un nombre n'y est qu'approché ; écrire sa valeur exacte",
    "line-divides-by-zero": "on y divise par zéro",
    "call-on-fraction": "une fonction y reçoit autre chose qu'un polynôme",
    "not-rational": "une valeur n'est ni un polynôme ni un quotient de polynômes",
    "form-first": (
        "cette équation ne détermine pas ses inconnues ; écrivez d'abord la forme de la "
        "décomposition"
    ),
    "no-value": "{name} n'a pas reçu de valeur",
    "no-meaning": "{name} n'a pas de sens ici",
    "no-work": "le travail n'a aucune ligne à corriger",
    "work-limit": "le travail a plus de {most} lignes",
    "line-limit": "elle dépasse {most} caractères",
    "comma-in-work": "écrivez un décimal avec un point, ou mettez une espace entre deux valeurs",
    "bracket-in-work": "une parenthèse n'est pas fermée",
    "argument-count": "{name} prend {count} argument(s)",
    "blank-division": "effectuez la division, et donnez son résultat",
    "blank-formula": "écrivez une seule formule en {name}, sans autre lettre et sans mots",
    "blank-number": "écrivez un nombre, tel que -3/4 ou sqrt(2), sans lettres ni mots",
    "blank-one-sign": "choisissez un seul signe, + ou -",
    "blank-list": "écrivez les valeurs seules, comme 1 ; 2",
    "blank-one-value": "écrivez seulement la valeur demandée, sans autre nom ni calculs",
    "blank-intervals": "écrivez chaque intervalle comme ]1 ; 2[, ou 1 < x < 2",
    "uncatalogued": "cette saisie est refusée ({message})",
    "needs-numpy": "ce calcul demande des flottants, que seul le paquet installé possède",
}
