"""The wording of each cause of an error, in English."""

OPTIONS = {
    "python": {
        "variable": "an argument after the polynomial",
        "where": "where=",
        "where:": 'where="{}"',
        "modulus": "modulus=",
        "real": "real=True",
        "complex": "full=True",
        "trace": "sqf_trace",
        "regions": "quartic_regions",
    },
    "command": {
        "variable": "--var",
        "where": "--where",
        "where:": '--where "{}"',
        "modulus": "--modulus",
        "real": "--real",
        "complex": "--complex",
        "trace": "The command trace",
        "regions": "--parameter",
    },
    "page": {
        "variable": "the field “Variable”",
        "where": "the field “Where”",
        "where:": "{} in the field “Where”",
        "modulus": "the field “Modulus”",
        "real": "“real” under “Factors”",
        "complex": "“complex” under “Factors”",
        "trace": "“Show the steps”",
        "regions": "“Vary a parameter”",
    },
}

CAUSES = {
    "at-position": "{message}, at position {column}: {excerpt!r}",
    "at-line": "{message}, at line {line}, column {column}: {excerpt!r}",
    "operand-missing": "the text is cut off: a number, a name or a bracket is missing",
    "bracket-missing": "the text is cut off: {bracket!r} is missing",
    "argument-missing": "the text is cut off: an argument of {name} is missing",
    "unexpected-number": (
        "expected {wanted} but found {found!r} (write ^ before an exponent, and * before a factor)"
    ),
    "unexpected": (
        "expected {wanted} but found {found!r} (give the polynomial alone, as one formula or "
        "one list of coefficients)"
    ),
    "character": "unexpected character {found!r} (give only the polynomial)",
    "comma": "unexpected comma (write a decimal comma as a point, and leave out a thousands mark)",
    "bracket-unopened": "the bracket {bracket!r} closes none that is open",
    "mixed-number": "this could be a mixed number or a product (write 2½ without a space, or 2*½)",
    "denominator-unclear": "it is unclear where the denominator ends (write {below} or {beside})",
    "nested": "brackets, powers or roots are nested more than {most} deep",
    "vector": "a vector cannot be part of a formula (give only the polynomial)",
    "argument-unclear": (
        "it is unclear where the argument ends (put it in brackets, as in {name}(a/2) or "
        "{name}(a)/2)"
    ),
    "bracket-open": "the text is cut off: this bracket is not closed",
    "arguments": "the arguments of {name} cannot be read (give only the polynomial)",
    "digits-in-brackets": (
        "the digits in brackets could repeat, or be an uncertainty (write a fraction, the "
        "decimal alone, or * before the bracket)"
    ),
    "unknown-function": (
        "unknown function {name!r} (give only the polynomial, or write * before the bracket for"
        " a product)"
    ),
    "value-or-product": (
        "{name}({inside}) could be a function's value (write {name}*({inside}) for a product, "
        "or give the value a name of its own)"
    ),
    "word": "{word!r} seems to be a word; give only the polynomial",
    "derivative": "a derivative is not worked out here (give only the polynomial)",
    "latex-command": "unexpected LaTeX command {name}",
    "name-or-product": (
        "{name} could be one name or a product (put * between its factors, or give the name a "
        "subscript in braces)"
    ),
    "power-or-symbol": (
        "{letter}{digits} could be a power or a symbol (write {letter}^{digits} or "
        "{letter}_{digits})"
    ),
    "empty": "the input is empty: no polynomial was given",
    "only-comment": "the whole text was taken as a comment; remove the # or % that starts it",
    "equals-signs": "too many equals signs; give one side of the chain",
    "named-variable": "the variable that the text names does not occur",
    "second-polynomial": (
        "a second polynomial seems to start here (give one at a time, or end the line before "
        "with an operator to continue it)"
    ),
    "power-or-difference": (
        "{base}-{power} could be a power or a difference (write {base}^(-{power}) or {base} - "
        "{power})"
    ),
    "unread-part": (
        "this part could change the meaning, and cannot be read (give only the polynomial)"
    ),
    "empty-claim": "the claim is empty",
    "ambiguous-comma": (
        "ambiguous comma: it could be a decimal comma, a thousands mark or a separator (write "
        "decimals with a point, and use one kind of separator)"
    ),
    "coefficient-missing": "a coefficient is missing after this separator",
    "number-or-factor": (
        "{number} could number the equation or multiply it (leave it out, or write * beside it)"
    ),
    "several-results": "the text holds more than one result, on {lines}; paste only one",
    "degree-limit": "the degree would be {degree}; the limit is {most:,}",
    "number-limit": (
        "a number would have about {digits:.2g} digits; the limit is {most:,} bits, about three"
        " million digits"
    ),
    "division-by-zero": "the input divides by zero",
    "zero-denominator": "the denominator is zero",
    "fraction-equation": (
        "this is an equation, and a fraction has no two sides; give only the fraction"
    ),
    "fraction": "not a polynomial: it divides by {variable} or by an expression in {variable}",
    "fraction@page": (
        "not a polynomial: it divides by {variable} or by an expression in {variable}. For a "
        "fraction, choose “Partial fractions” as the task, or as the marker’s method"
    ),
    "letters-with-modulus": (
        "with a modulus, coefficients are integers; name {letters} among the variables. For the"
        " generator of GF(p^n), give its equation with [where]"
    ),
    "divides-by-modulus": "a coefficient divides by a multiple of the modulus {prime}",
    "not-polynomial": "not a polynomial in {variable}: it contains {part}",
    "variable-unclear": (
        "the variable is unclear: it could be {symbols}; name one with [variable], or by "
        "writing P({first}) = ..."
    ),
    "bad-variable": "{given} cannot be a variable; give a name such as x",
    "variable-twice": "a variable is given twice",
    "modulus-not-prime": (
        "the modulus must be a prime of at most {bits} bits. For a field such as GF(9), give "
        "the modulus 3 and [where:a^2 + 1 = 0]"
    ),
    "modulus-not-prime@page": (
        "the modulus must be a prime. For a field such as GF(9), give the modulus 3 and "
        "[where:a^2 + 1 = 0]"
    ),
    "not-whole": "this must be a whole number, written in digits",
    "variable-absent": (
        "the variable {variable} does not occur in the polynomial; name another with "
        "[variable], or none"
    ),
    "where-equals": (
        'a definition needs one equals sign; write where as "a = sqrt(5)" or "a^2 - 5 = 0", '
        "with ; between several"
    ),
    "where-name": (
        "each definition must give one new name its value, and i, I, E and pi are numbers; write "
        'where as "a = sqrt(5)" or "a^2 - 5 = 0", with ; between several'
    ),
    "where-variable": "{symbol} is the variable, so where cannot give it a value",
    "where-root": (
        "the polynomial depends on which root {letters} stands for; give the value itself, as "
        "in [where:a = sqrt(5)]"
    ),
    "where-reducible": (
        "the equation of {name} has the factor {factor} modulo {prime}, so it names no field; "
        "give a polynomial that is irreducible modulo {prime}"
    ),
    "zero-within-error": (
        "all terms cancel to within their error, so the polynomial is zero: every number is a root"
    ),
    "zero": "the polynomial is zero: every number is a root, of no finite multiplicity",
    "claim-on-constant": (
        "the polynomial was read as the constant {constant}, but the claim depends on {symbol};"
        " check the polynomial and its variable"
    ),
    "claim-name": (
        "the claim has the name {name}, which the polynomial lacks. What is {name}? If it is a "
        "number, say which, as in [where:{name} = sqrt(5)]"
    ),
    "claim-left": (
        "the left side of the claim is not the polynomial; correct it, or give only what follows "
        "the equals sign"
    ),
    "claim-roots": "the claim gives roots, and not factors; check it with verify_roots",
    "claim-roots@command": "the claim gives roots, and not factors; check it with verify --roots",
    "claim-roots@page": "the claim gives roots; give a product of factors",
    "roots-form": (
        "this cannot be read as roots; give the roots as a list such as {listed}, or with their "
        "multiplicities as {counted} or {paired}"
    ),
    "roots-pair": (
        "this pair could be a root with its multiplicity, or two roots; give the roots as a list "
        "such as {listed}, or with their multiplicities as {counted} or {paired}"
    ),
    "claim-modulus": "the claim is modulo {modulus}; give that modulus with [modulus]",
    "quartic-modulus": (
        "Descartes's method needs real or complex coefficients, not residues; leave out [modulus]"
    ),
    "not-quartic": "a quartic has degree 4, and this polynomial {found}",
    "chain-stalls": (
        "the gcd chain does not apply modulo {prime}: a root has multiplicity {m}{falls}, and "
        "the derivative does not lower a multiplicity that {prime} divides. [trace] goes on "
        "with a p-th root"
    ),
    "real-modulus": "real factors need numbers, not residues; leave out [real]",
    "real-complex": "real factors need real coefficients; use [complex] instead",
    "real-sign": (
        "whether {factor} has real roots depends on the sign of {discriminant}; give the "
        "symbols values with [where]"
    ),
    "real-sign@python": (
        "whether {factor} has real roots depends on the sign of {discriminant}; give the "
        'symbols values with [where], or a sign, as in Symbol("a", positive=True)'
    ),
    "complex-modulus": "linear factors over C need numbers, not residues; leave out [complex]",
    "complex-formula": (
        "the roots of a factor of degree {degree} have no short formula; leave out [complex]"
    ),
    "complex-formula@python": (
        "the roots of a factor of degree {degree} have no short formula; leave out [complex], "
        "or use residue for numbers"
    ),
    "parameter-modulus": "a parameter runs over real or complex numbers; leave out [modulus]",
    "parameter-variable": (
        "the variable is unclear; the symbols beside the parameter {parameter} are: {symbols}. "
        "Name it with [variable]"
    ),
    "parameter-complex": (
        "real roots are counted only if real symbols make the coefficients real; special_values"
        " takes any"
    ),
    "parameter-complex@command": (
        "real roots are counted only if real symbols make the coefficients real; --complex "
        "takes any"
    ),
    "parameter-complex@page": (
        "real roots are counted only if real symbols make the coefficients real"
    ),
    "needs-complex": "{what} needs complex numbers as coefficients, not residues",
    "needs-numbers": "{what} needs numbers as coefficients; give {symbols} a value with [where]",
    "root-degree": "these roots are found up to degree {most}, and a part has {degree}",
    "no-formula": (
        "a factor of degree {degree} with symbols has no formula for its roots; give the "
        "symbols values, as in [where:a = 2]"
    ),
    "sign-undecided": (
        "the sign of {name} = {value} cannot be decided from the symbols' assumptions; "
        "[regions] gives the case for each value"
    ),
    "too-large": "a value is far larger than the exercise needs",
    "compared": "only numbers can be compared in size",
    "rounded-in-work": "a number is given only roughly; write its exact value",
    "line-divides-by-zero": "it divides by zero",
    "call-on-fraction": "a function is given something that is no polynomial",
    "not-rational": "a value is neither a polynomial nor a quotient of two",
    "form-first": "this equation does not settle its unknowns; write the form first",
    "no-value": "{name} has not been given a value",
    "no-meaning": "{name} has no meaning here",
    "no-work": "the work has no lines to mark",
    "work-limit": "the work has more than {most:,} lines",
    "line-limit": "it is longer than {most:,} characters",
    "comma-in-work": "write a decimal with a point, or put a space between two values",
    "bracket-in-work": "a bracket is not closed",
    "argument-count": "the number of arguments of {name} must be {count}",
    "blank-division": "carry out the division, and give its result",
    "blank-formula": "write one worked-out formula in {name}, with no other letter and no words",
    "blank-number": "write a number, such as -3/4 or sqrt(2), with no letters or words",
    "blank-one-sign": "choose one sign, + or -",
    "blank-list": "write the values alone, as 1, 2",
    "blank-one-value": (
        "write only the value that this box asks for, with no other name or working"
    ),
    "blank-intervals": "write each interval as (1, 2), or as 1 < x < 2",
    "uncatalogued": "{message}",
    "needs-numpy": "this needs floating-point arithmetic, which only the installed package has",
}
