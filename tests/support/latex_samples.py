"""LaTeX, a sample a line, with what it means or why it is refused after the ``:::``."""

TERMS = r"""
    2ab + \beta(c-h) - cq_n ::: 2*a*b + beta*(c - h) - c*q_n
    \frac12 x + \tfrac a2 - \dfrac{1}{l}\frac\pi4 ::: (1/2)*x + a/2 - (1/l)*(pi/4)
    {a \over b + 1} + {n \choose k} + \tbinom nk ::: a/(b + 1) + binomial(n, k) + binomial(n, k)
    x^ab + x^\alpha y + x^\frac12 + e^{-x^2/2} ::: x^a*b + x^alpha*y + x^(1/2) + exp(-x^2/2)
    n2^{n-1} + a1 \cdot k 2^k + \sqrt\pi\, 2 ::: n*2^(n - 1) + a1*k*2^k + sqrt(pi)*2
    q^l_{n,k} + q_{n,\,k}^{l} + {q_{n,k}}^l + {q}_{n,k} ::: q[n,k]^l + q[n,k]^l + q[n,k]^l + q[n,k]
    a_1 + a_{1} + {a}_1 + S_{10} + \xi_n ::: a1 + a1 + a1 + S10 + xi_n
    a_1 + a_{n+1} + a_n + a_{2n} ::: a[1] + a[n + 1] + a[n] + a[2*n]
    c_{\max} + c_\mathrm{u} + q_{\text{opt}} + q_{opt} ::: c_max + c_u + q_opt + q_opt
    \tilde v + \widetilde{v} + \bar{H_a} + \overline x ::: vtilde + vtilde + Hbar_a + xbar
    y^* + y^{*}_n + y_n^{\star} + z'_n + z^{\prime} ::: ystar + ystar_n + ystar_n + zprime_n + z'
    {y^*}^2 + {x^2}^3 + {(1+x)}^a ::: ystar^2 + (x^2)^3 + (1 + x)^a
    \mathit{unit\_cost} + \text{price}\,x + \mathrm{e}^x ::: unit_cost + price*x + exp(x)
    \ell + \varepsilon + \lambda + β²₁ ::: l + epsilon + lambda + beta1^2
    \left(a\right)^2 \bigl[b+1\bigr] \Big\{c+1\Big\} ::: a^2*(b + 1)*(c + 1)
    |x| + \left|x|y|\right| + \lvert x\rvert + \big|x\big| ::: abs(x)+abs(x*abs(y))+abs(x)+abs(x)
    ||x|-|y|| + 2|x| ::: abs(abs(x) - abs(y)) + 2*abs(x)
    \lfloor x/2 \rfloor + \left\lceil x \right\rceil ::: floor(x/2) + ceil(x)
    (q-x)^+ + [q-x]^{+} + (q-x)_+ ::: max(q - x, 0) + max(q - x, 0) + max(q - x, 0)
    \min\{a,b\} + \max\left(0, x\right) + \max[a,b,c] ::: min(a, b) + max(0, x) + max(a, b, c)
    \sqrt x + \sqrt[4]{x} + \sqrt[n+1]{2} ::: sqrt(x) + x^(1/4) + 2^(1/(n + 1))
    \sqrt[3]{x} + \sqrt[3]8 ::: sign(x)*abs(x)^(1/3) + 8^(1/3)
    \frac{n!}{k!(n-k)!} ::: factorial(n)/(factorial(k)*factorial(n - k))
    \Gamma(a+1) + \Gamma\!\left(a\right)^2 + \Gamma^2(a) ::: gamma(a+1) + gamma(a)^2 + gamma(a)^2
    \gamma(a+1) + \Gamma ::: gamma*(a + 1) + Gamma
    B(a,b) + \mathrm{B}(a,b) + \beta(a,b) ::: beta(a, b) + beta(a, b) + beta(a, b)
    F_B(x|a,b) + F_{B}(x \mid a,b) + F_B(x;a,b) ::: betacdf(x,a,b) + betacdf(x,a,b) + betacdf(x,a,b)
    \operatorname{erf}(x) + {\rm erfc}(x) + \text{erf}\,x ::: erf(x) + erfc(x) + erf(x)
    \sin^2 x + \cos^2(x) + \tan^{-1} x + \sin(x)^2 ::: sin(x)^2 + cos(x)^2 + atan(x) + sin(x)^2
    2\sin x\cos y + \sin 2\pi x + \cos n\theta ::: 2*sin(x)*cos(y) + sin(2*pi*x) + cos(n*theta)
    \ln x^2 + \ln\ln x + \log_2 n + \ln|x| ::: log(x^2) + log(log(x)) + log(n)/log(2) + log(abs(x))
    \ln\frac{a}{b} + \log x \cdot y + \sin x / x ::: log(a/b) + log(x)*y + sin(x)/x
    \exp\{-x\} + \exp\left[-x\right] + \ln n! ::: exp(-x) + exp(-x) + log(factorial(n))
    \sin{x} + \ln{x}^2 + \log{\left(x \right)}^{2} ::: sin(x) + log(x^2) + log(x)^2
    \beta*sqrt(x) + x^(n+1) + ln(x) ::: beta*sqrt(x) + x^(n + 1) + log(x)
    \sum_{j=0}^{n} \beta^j(a+j) + 1 ::: sum(beta^j*(a + j), j, 0, n) + 1
    \sum\limits^n_{j=1}j + \sum_{j=1}^{j=n} 2j ::: sum(j, j, 1, n) + sum(2*j, j, 1, n)
    S_1 + \sum_{i=1}^{n-1} s_i^l ::: S1 + sum(s[i]^l, i, 1, n - 1)
    \sum_{\nu=1}^n s_\nu + \sum_{\ell=1}^n s_\ell ::: sum(s[nu], nu, 1, n) + sum(s[l], l, 1, n)
    \sum_{j\ge0} x^j + \sum_{j>0} x^j ::: sum(x^j, j, 0, oo) + sum(x^j, j, 1, oo)
    \sum_{0\le j<n} j ::: sum(j, j, 0, ceil(n) - 1)
    \sum_{i=1}^n\sum_{j=1}^i ij ::: sum(sum(i*j, j, 1, i), i, 1, n)
    \sum_{j=1}^n j / \sum_{j=1}^n j^2 ::: sum(j, j, 1, n)/sum(j^2, j, 1, n)
    \prod_{j=1}^n j \prod_{j=1}^n (j+1) ::: product(j, j, 1, n)*product(j + 1, j, 1, n)
    \left(\sum_{j=1}^n j\right) + j ::: sum(j, j, 1, n) + j
    \int_0^1 x + 1\,dx + \int_0^\infty e^{-t}dt ::: integral(x+1,x,0,1) + integral(exp(-t),t,0,oo)
    \int\limits_{-\infty}^{+\infty} |x| \mathrm{d}x ::: integral(abs(x), x, -oo, oo)
    \int_0^q \xi_0 {\rm d}\xi_0\, c ::: integral(xi0, xi0, 0, q)*c
    \int_0^1\int_0^y xy\,dx\,dy ::: integral(integral(x*y, x, 0, y), y, 0, 1)
    \int_0^1 \frac{dx}{1+x} ::: integral(1/(1 + x), x, 0, 1)
    \int_0^1 \frac{x\,dx}{1+x} \ln x ::: integral(x/(1 + x)*log(x), x, 0, 1)
    \int_0^1 dx\, x^2 + \int_0^1 dt ::: integral(x^2, x, 0, 1) + integral(1, t, 0, 1)
    \int_0^1 (c + dx)\,dx ::: integral(c + d*x, x, 0, 1)
    \int_0^\pi \sin x\,dx ::: integral(sin(x), x, 0, pi)
    \lim_{x\to0^+} -x\ln x ::: limit(-x*log(x), x, 0, +)
    \lim_{x\uparrow1} x + \lim_{x \to 1-} x ::: limit(x, x, 1, -) + limit(x, x, 1, -)
    \lim_{n\rightarrow+\infty}(1+\tfrac1n)^n ::: limit((1 + 1/n)^n, n, oo)
    \frac{d}{dq}(1+q)^a q + q ::: diff((1 + q)^a*q, q) + q
    \frac{\mathrm{d}^2}{\mathrm{d}x^2}\sin x + \frac{d(x^2)}{dx} ::: diff(sin(x),x,2) + diff(x^2, x)
    \frac{\partial^2}{\partial x\partial y} xy ::: diff(diff(x*y, y), x)
    \frac{d}{d+1} + \frac{d}{d \cdot x} ::: d/(d + 1) + d/(d*x)
    \frac{d}{dx}x^2\Big|_{x=1} + \left.x+1\right|_{x=a} ::: diff(x^2, x = 1) + (a + 1)
    \left[\frac{x^2}{2}\right]_0^a ::: a^2/2 - 0^2/2
    e^{-x}\bigg|^\infty_0 ::: limit(exp(-x), x, oo) - exp(-0)
    \int_{x=0}^{1} x \quad \dif x + \sqrt(x+1) ::: integral(x, x, 0, 1) + sqrt(x + 1)
    \underset{x\to0^+}{\lim} x + \Sigma_{j=1}^n j ::: limit(x, x, 0, +) + sum(j, j, 1, n)
    2\underbrace{(a+b)}_{\text{cost} \ge 0} + \overbrace{\frac{a}{b}}^n ::: 2*(a + b) + a/b
    \boxed{a+b} + \textcolor{red}{c} + 1e-6 ::: a + b + c + 0.000001
"""

DISPLAYS = r"""
    $a \leq b$. ::: a <= b
    \[ a \not= b, \] ::: a != b
    \( a \geqslant b \gt c \) ::: a >= b > c
    $$a = b. \tag{3}$$ ::: a = b
    $$a = b$$ (3) ::: a = b
    a = b \qquad (3.1) ::: a = b
    a = b \eqno(3) ::: a = b
    (a+b)^{2} = a^{2} + 2ab + b^{2} ::: (a + b)^2 = a^2 + 2*a*b + b^2
    $n!=n(n-1)!$ ::: factorial(n) = n*factorial(n - 1)
    {\displaystyle a = b + c} ::: a = b + c
    a \overset{\text{(i)}}{=} b \stackrel{?}{\le} c ::: a = b <= c
    \begin{equation*}\label{eq:a_b} a = b \nonumber \end{equation*} ::: a = b
    \begin{align} a &= b \\ &\quad - c \\[2pt] &\le d. \end{align} ::: a = b - c <= d
    \begin{array}{rcl} a & = & b, \\ & \geq & -c \end{array} ::: a = b >= -c
    \begin{multline} a = b - \\ - c \\ \times d \end{multline} ::: a = b - c*d
    a &= \left[ b \right. \\ &\left. + c \right]^2 ::: a = (b + c)^2
    x^2 \ge x \quad \text{for all } x \ge 1 ::: x^2 >= x for x >= 1
    x^2 \ge x, \qquad x \ge 1. ::: x^2 >= x for x >= 1
    x^2 \ge x \; \; x \ge 1 ::: x^2 >= x for x >= 1
    x^2 \ge x \hspace{1cm} x \ge 1 ::: x^2 >= x for x >= 1
    a \;\;=\;\; b \;\; - \;\; c \;\;=\;\; d\ \ e ::: a = b - c = d*e
    a &= b && \text{(by (3))} \\ &= c \quad (A.1) ::: a = b = c
    x \ge 1 \implies x^2 \ge x ::: x^2 >= x for x >= 1
    n^2 \ge n \text{ for every integer } n ::: n^2 >= n for n integer
    x^2 \ge 0 \quad \forall x ::: x^2 >= 0
    x^2 \le 1 \quad -1 < x < 1 ::: x^2 <= 1 for -1 < x < 1
    x^2 \ge x \quad (x \ge 1) ::: x^2 >= x for x >= 1
    xy > 0 \text{ if $x>0$ and $y>0$} ::: x*y > 0 for x > 0, y > 0
    $x^2 \ge x$ for all $x \ge 1$. ::: x^2 >= x for x >= 1
    \forall x, y > 0,\ xy > 0 ::: x*y > 0 for x > 0, y > 0
    k < n, \ k=0,1,2,\ldots,n-1, ::: k < n for k integer, 0 <= k <= n - 1
"""

ASSUMPTIONS = r"""
    n \in \mathbb{N} ::: n integer, n > 0
    n \in \mathbb N_0 ::: n integer, n >= 0
    $n, k \in \mathbb{Z}_{\ge 0}$ ::: n integer, n >= 0, k integer, k >= 0
    n \text{ is a positive integer} ::: n integer, n > 0
    a_1 \text{ integer} ::: a1 integer
    \beta \in \left(0, 1\right] ::: 0 < beta, beta <= 1
    x \in [0, \infty) ::: 0 <= x
    k \in \{0, 1, \dots, n-1\} ::: k integer, 0 <= k <= n - 1
    a_1 > \frac1\ell \quad \text{and} \quad \ell \ne 1 ::: a1 > 1/l, l != 1
    \beta != 0 ::: beta != 0
"""

REFUSED = r"""
    f(x+y) = f(y+x) \cdot 1 ::: f is not a known function
    $d(xy) = d(x)d(y)$ ::: d is not a known function
    \Phi(z+1) > 0 ::: Phi is not a known function
    \tilde{v}_n(a+1) > 0 ::: not a known function
    V_n^P(a, S) \ge 0 ::: not a known function
    E[(X-q)^+] \ge 0 ::: E is not a known function
    \operatorname{Var} X = 1 ::: the function Var is not supported
    \frac{dy}{dx} = 0 ::: does not depend on x
    \frac{d(x+1)}{dy} = 0 ::: does not depend on y
    \frac{d^n}{dx^n} x = 0 ::: order must be a whole number
    \frac{d^2}{dx} x = 0 ::: write a derivative as
    \frac{d}{dx}(x+1) x = 1 ::: how far the derivative reaches
    (x^2)' \ge 0 ::: write a derivative with
    1/2\pi = x ::: a/bc could be
    2\frac12 = x ::: mixed number
    x^10 \ge 0 ::: only one digit
    e^-x \ge 0 ::: only the sign
    x^a^b \ge 0 ::: double superscript
    {a+b}^2 \ge 0 ::: braces do not show
    2{a+b} \ge 0 ::: braces do not show
    \sin x/2 = 0 ::: how far \sin reaches
    \ln x(1-x) = 0 ::: how far \ln reaches
    \sin x\, e^x = 0 ::: how far \sin reaches
    \ln(1+x)^a = 0 ::: inside the logarithm
    \sin(n+1)x = 0 ::: write the one that is meant
    \ln^{-1} x = 0 ::: inverse of log or its reciprocal
    \sum_{j=1}^n j + j^2 = 0 ::: how far \sum reaches
    \prod_{j=1}^n j \cdot c = 0 ::: how far \prod reaches
    \sum_j j = 0 ::: write the range
    \sum_{i=1}^n\sum_{j=1}^n x_{ij} = 0 ::: comma between two indices
    \int x\,dx = 0 ::: needs both limits
    \int_0^1 x = 1 ::: needs its differential
    \int_0^1 c + dx\,dx = 1 ::: no integral is left
    \int_0^1 x\,dF(x) = 1 ::: density times dx
    (1+x)^a\Big|_0^1 = 1 ::: which variable
    x + x^2\Big|_{x=1} = 2 ::: what this bar acts on
    \min_{q\ge0} q = 0 ::: min takes no subscript
    |a|b|c| \ge 0 ::: pair up in two ways
    \{x\} < 1 ::: fractional part
    1 + 2 + \cdots + n = x ::: dots leave terms to guess
    a &= b \\ c &= d ::: second formula
    a &= b \\ -c &= d ::: second formula
    a \ge 0, \\ a \le 1 ::: second formula
    a = b \text{ and } c = d ::: second formula
    a = b, \quad a = c ::: a claim is one relation
    a = b \quad c > 0 ::: a claim is one relation
    a \ge b (3) ::: number of the equation
    a \ge b \text{ for some } b ::: not part of a formula
    a \ge b \text{ always} ::: not part of a formula
    2pi \ge 6 ::: without its backslash
    \frac{rate}{2} > 0 ::: without its backslash
    \frac{1}{20} = 5% ::: starts a comment only
    \pi \approx 3 ::: no truth value
    \left(\begin{array}{c} n \\ k \end{array}\right) = 1 ::: a column needs \binom
    \overset{\bar{a}}{v} = v ::: only a relation
    \ln{x} y = 1 ::: braces do not show
    \int_{y=0}^1 x\,dx = 1 ::: not those of x
    \ell = l ::: one symbol
    +b = b+a$ ::: single quotes
    x = \begin{cases} 1 \end{cases} ::: check each case
    \input{secrets} = 1 ::: \input is not a command
    \left(a\right] = a ::: cannot close
    \frac{a}{b = 1 ::: never closed
    x = \frac{a} ::: needs an argument
"""
