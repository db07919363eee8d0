"""Plain maths, a sample a line, with what it means or why it is refused after the ``:::``."""

TERMS = r"""
    -x^2 + 2^-x^2 + 2**3**2 ::: (-(x^2)) + (2^(-(x^2))) + (2^(3^2))
    a/b/c + a/b*c + a/-b ::: ((a/b)/c) + ((a/b)*c) + (a/(-b))
    2x + 3(x+1) + (x+1)(x-1) + x y + x^2y ::: 2*x + 3*(x+1) + (x+1)*(x-1) + x*y + (x^2)*y
    a(b+c) - ab - ac + p(1-p) ::: a*(b+c) - a*b - a*c + p*(1-p)
    beta(c-h) + beta(a,b) + β(c−h) ::: beta*(c-h) + beta(a, b) + beta*(c-h)
    2πr + αβ × γ ÷ 2 + x² + x⁻¹ ::: 2*pi*r + alpha*beta*gamma/2 + x^2 + x^(-1)
    a₁ + a_1 + x_1x_2 + a_nb_n + x_1y + c_max ::: a1 + a1 + x1*x2 + a_n*b_n + x1*y + c_max
    n!^2 + (n+1)!/n! + 2^n n! ::: factorial(n)^2 + factorial(n+1)/factorial(n) + 2^n*factorial(n)
    √x + √(x+1)y + 2√2 + √x√y ::: sqrt(x) + sqrt(x+1)*y + 2*sqrt(2) + sqrt(x)*sqrt(y)
    |x||y| + ||x|-1| + ⌊x⌋ + ⌈x⌉ ::: abs(x)*abs(y) + abs(abs(x)-1) + floor(x) + ceil(x)
    sin x + sin²x + sin^2(x) + sin^n(x) + sin 2x ::: sin(x)+sin(x)^2+sin(x)^2+sin(x)^n+sin(2*x)
    sin^-1(x) + tan^(-1)(x) + arccos(x) ::: asin(x) + atan(x) + acos(x)
    ln(x) + log(x, 3) + log_2(x) + log10(x) ::: log(x)+log(x)/log(3)+log(x)/log(2)+log(x)/log(10)
    Γ(a) + B(a,b) + choose(n,k) + Max(a,b) ::: gamma(a) + beta(a,b) + binomial(n,k) + max(a,b)
    (q-x)^+ h + (x-q)⁺ + 10^+3 ::: max(q-x, 0)*h + max(x-q, 0) + 10^3
    .5 + 5. + 1e3 + 1E-3 + 2e + 2e^x ::: 0.5 + 5 + 1000 + 0.001 + 2*e + 2*exp(x)
    [x+1]*{x-1} + s[n+1] + s_(n-1) ::: (x+1)*(x-1) + s[n+1] + s[n-1]
    Sum(j, (j,1,n)) + integrate(x, (x,0,∞)) ::: sum(j,j,1,n) + integral(x,x,0,oo)
    sum_{j=1}^n j + Σ_{j=1}^n j + ∫₀¹ x dx ::: sum(j,j,1,n) + sum(j,j,1,n) + integral(x,x,0,1)
    diff(x*y, x, y) + diff(x^3, (x, 2)) ::: diff(diff(x*y, x), y) + diff(x^3, x, 2)
    limit(x, x, 0^+) + limit(x, x -> 0⁺) ::: limit(x, x, 0, +) + limit(x, x, 0, +)
    limit(x, x, 0^-) + limit(x, x, 0, '-') ::: limit(x, x, 0, -) + limit(x, x, 0, -)
    lim_{x->0+} x ::: limit(x, x, 0, +)
    2^beta(a,b) + x/-B(a,b) + x^n(n+1) ::: 2^(beta(a,b)) + x/(-(beta(a,b))) + (x^n)*(n+1)
"""

DISPLAYS = r"""
    a ≤ b == c ≠ d ≥ 0; ::: a <= b = c != d >= 0
    x^2+1!=0 ::: x^2 + 1 != 0
    x^2 > 0, x != 0 ::: x^2 > 0 for x != 0
    x^2 > 0 provided that x > 0 ::: x^2 > 0 for x > 0
    x^2 > 0 for all x such that x > 0 ::: x^2 > 0 for x > 0
    For all x > 0, x^2 > 0 ::: x^2 > 0 for x > 0
    If x > 0 and y > 0, then x y > 0 ::: x*y > 0 for x > 0, y > 0
    x > 0 => x y > 0 for y > 0 ::: x*y > 0 for y > 0, x > 0
    n^2 >= n for all positive integers n ::: n^2 >= n for n integer, n > 0
    n^2 >= n for integer n >= 2 ::: n^2 >= n for n integer, n >= 2
"""

ASSUMPTIONS = r"""
    n is an integer ::: n integer
    n, k integer and x, y > 0 ::: n integer, k integer, x > 0, y > 0
    a positive && n a positive integer ::: a > 0, n integer, n > 0
    k ∈ ℤ⁺ ::: k integer, k > 0
    n odd ::: n integer, (n+1)/2 integer
    x!=1 ::: x != 1
    x in (0,1] ::: 0 < x, x <= 1
    k in {1,2,3} ::: k integer, 1 <= k <= 3
    j = k, k+1, ..., N ::: j - k integer, k <= j <= N
    n = N-1, N-2, ..., 1 ::: n - (N-1) integer, 1 <= n <= N - 1
"""

REFUSED = r"""
    1/2x = 1 ::: a/bc could be
    e^2x = 1 ::: belong to the exponent
    e^+x = 1 ::: for a power
    √2x = 1 ::: under the root or beside it
    √(1-x)² = 1 ::: under the root or on it
    (e-1)^2 = e^2-2e+1 ::: Euler's number
    sinx <= 1 ::: write sin(x)
    x1x2 = 1 ::: write x1*x2
    a*b = ab ::: write a*b
    Sin(x) <= 1 ::: Did you mean sin?
    artan(x) < 2 ::: Did you mean atan?
    Sqrt[x] >= 0 ::: round brackets
    h[q-x] = h*(q-x) ::: write h*[...]
    f(x) = f(y) ::: not a known function
    2^f(x) > 0 ::: not a known function
    x*-g(y) > 0 ::: not a known function
    d/dx x^2 = 2x ::: write a derivative as
    diff(x^n, x, n) = n! ::: order must be a number
    n!=n*(n-1)! ::: for a factorial
    n!! > 0 ::: double factorial
    max(1,000, x) > 0 ::: no comma
    0,5 = 1/2 ::: no comma
    x 2 = 1 ::: operator is missing
    x mod 2 = 0 ::: operator is missing
    x % 2 = 0 ::: no remainder
    x => 0 ::: 'at least' is >=
    x > 0 => y > 0 => z > 0 ::: one implication
    x > 0 and y > 0 ::: second formula
    x > 0 for integers n, k > 1 ::: after its symbols
    x > 0 for 0 < x, y < 1 ::: one side or on both
    x > 0 for n = 1, 3, ..., N ::: count in ones
    x + 1 ::: needs a relation
    x = 1 + ::: something is missing
    (x = 1 ::: never closed
    sum(j, j, 1) = 1 ::: sum(expression, variable, lower, upper)
    sqrt(x, y) = 1 ::: takes 1 argument
    x = 1e999999999 ::: at most 3000
"""
