"""The paper's displays read as their plain transcriptions, however they are typeset."""

import re

import pytest

from tests.support.random_formulas import canonical
from tests.support.spellings import read_user_claim

#: Each has its model, its LaTeX and its plain maths. Line ends mean nothing.
FORMULAS = {
    "11": r"""weibull :::
    (c-h)(1+q^l)^{a_1+k-\frac{1}{l}+1} - (p-h)(1+q^l)^{1-\frac{1}{l}} + lq^{l-1}\tilde{v}_{n,k} = 0
    ::: (c-h)*(1+q^l)^(a1+k-1/l+1) - (p-h)*(1+q^l)^(1-1/l) + l*q^(l-1)*vtilde[n,k] = 0""",
    "13": r"""weibull :::
    v_{n,k} = p\mu_{a_1+k} + (c-h)q_{n,k} - (p-h)\bar{H}_{a_1+k}(q_{n,k}) +\beta
    \left[v_{n+1,k}r_{n,k} + \frac{a_1+k}{a_1+k-\frac{1}{l}}v_{n+1,k+1}(1-r_{n,k})\right]
    ::: v[n,k] = p*mu[a1+k] + (c-h)*q[n,k] - (p-h)*Hbar[a1+k](q[n,k])
    + beta*(v[n+1,k]*r[n,k] + (a1+k)/(a1+k-1/l)*v[n+1,k+1]*(1-r[n,k]))""",
    "mean": r"""weibull ::: \mu_{a_1+k} = (a_1+k)B\left(a_1+k-\frac{1}{l},1+\frac{1}{l}\right)
    ::: mu[a1+k] = (a1+k)*beta(a1+k-1/l, 1+1/l)""",
    "sales": r"""weibull :::
    \bar{H}_{a_1+k}(q) = \frac{1}{l}B\left(a_1+k-\frac{1}{l},\frac{1}{l}\right)
    \left\{1-F_B\left(\frac{1}{1+q^l}\Big|a_1+k-\frac{1}{l},\frac{1}{l}\right)\right\}
    ::: Hbar[a1+k](q) = 1/l*beta(a1+k-1/l, 1/l)*(1 - betacdf(1/(1+q^l), a1+k-1/l, 1/l))""",
    "tail": r"""weibull ::: r_{n,k} = \frac{1}{(1+q^l_{n,k})^{a_1+k-\frac{1}{l}}}
    ::: r[n,k] = 1/(1+q[n,k]^l)^(a1+k-1/l)""",
    "15": r"""exponential :::
    \alpha_{n,k} = \left[\frac{1}{c-h} \left(p - h + \beta(c-h) \left[\sum_{j=k}^{N-(n+1)+k}
    \{(a_1+j)\alpha_{n+1+j-k,j} - (a_1+j+1)\alpha_{n+1+j-k,j+1} \} + N - n \right] \right)
    \right]^{\frac{1}{a_1+k}}
    ::: alpha[n,k] = (1/(c-h)*(p - h + beta*(c-h)*(sum((a1+j)*alpha[n+1+j-k,j]
    - (a1+j+1)*alpha[n+1+j-k,j+1], j, k, N-(n+1)+k) + N - n)))^(1/(a1+k))""",
    "17": r"""exponential :::
    \gamma_{n,k} = \frac{1}{a_1 + k - 1} \left[c + (c - h)(a_1 + k)(\alpha_{n,k} - 1) + \beta
    \left((N - n)h + (c - h) \sum_{j=k}^{N - (n+1) + k} \left\{ (a_1 + j + 1)\alpha_{n+1+j-k,j+1}
    - (a_1 + j) \right\} \right) \right]
    ::: gamma[n,k] = 1/(a1+k-1)*(c + (c-h)*(a1+k)*(alpha[n,k]-1) + beta*((N-n)*h
    + (c-h)*sum((a1+j+1)*alpha[n+1+j-k,j+1] - (a1+j), j, k, N-(n+1)+k)))""",
    "corollary": r"""exponential :::
    \alpha_{n,k} = \left[\beta\left\{(a_1+k)\alpha_{n+1,k} - (a_1+k+1)\alpha_{n+1,k+1} + 1\right\}
    + \alpha_{n+1,k+1}^{a_1+k+1}\right]^{\frac{1}{a_1+k}}, \ k=0,1,2,\ldots,n-1
    ::: alpha[n,k] = (beta*((a1+k)*alpha[n+1,k] - (a1+k+1)*alpha[n+1,k+1] + 1)
    + alpha[n+1,k+1]^(a1+k+1))^(1/(a1+k)) for k integer, 0 <= k <= n-1""",
    "18": r"""exponential ::: l_k^{a_1+k} - \beta(a_1+k)l_k = \frac{p-h}{c-h} - \beta(a_1+k)
    ::: l_k^(a1+k) - beta*(a1+k)*l_k = (p-h)/(c-h) - beta*(a1+k)""",
    "19": r"""exponential :::
    m_k = \lim_{N \to \infty} \gamma_{n,k} = \frac{1}{a_1 + k - 1} \left[\frac{c}{1 - \beta}
    + (c - h) \sum_{j=k}^{\infty} \beta^{j-k} (a_1 + j) (l_j - 1) \right]
    ::: m_k = limit(gamma[n,k], N, oo)
    = 1/(a1+k-1)*(c/(1-beta) + (c-h)*sum(beta^(j-k)*(a1+j)*(l[j]-1), j, k, oo))""",
    "26": r"""exponential :::
    (1+q_{n,k})^{a_1+k} = \frac{1}{c-h} \left(p-h + (a_1+k-1)\beta \gamma_{n+1,k}
    - (a_1+k)\beta \gamma_{n+1,k+1} \right)
    ::: (1+q[n,k])^(a1+k)
    = 1/(c-h)*(p - h + (a1+k-1)*beta*gamma[n+1,k] - (a1+k)*beta*gamma[n+1,k+1])""",
    "last": r"""exponential :::
    q_{N,k} = \left(\frac{p-h}{c-h}\right)^{\frac{1}{a_1+k}} - 1 = \alpha_{N,k} - 1
    ::: q[N,k] = ((p-h)/(c-h))^(1/(a1+k)) - 1 = alpha[N,k] - 1""",
    "ratio": r"""exponential :::
    \lim_{q \to \infty} \frac{\beta^{q+1-k}(a_1+q+1)}{\beta^{q-k}(a_1+q)}
    = \lim_{q \to \infty} \left(1 + \frac{1}{a_1+q}\right)\beta = \beta < 1
    ::: limit(beta^(q+1-k)*(a1+q+1)/(beta^(q-k)*(a1+q)), q, oo)
    = limit((1 + 1/(a1+q))*beta, q, oo) = beta < 1""",
}


def resized(latex):
    return latex.replace(r"\left", r"\Bigl").replace(r"\right", r"\Bigr")


STYLES = {
    "printed": lambda latex: f"$${latex},\\tag{{7}}$$",
    "sized": lambda latex: "\\[" + resized(latex).replace(r"\frac", r"\tfrac") + ".\\]",
    "bare": lambda latex: re.sub(r"\\left|\\right", "", latex).replace(r"\frac{1}{l}", r"\frac1l"),
    "spaced": lambda latex: re.sub(r"([-+=])", r"\\;\1\\,", latex).replace(")(", r")\!("),
    "braced": lambda latex: re.sub(r"([_^])(\w)", r"\1{\2}", latex).replace(")(", r")\cdot("),
    "pasted": lambda latex: latex.replace(r"\beta", "β").replace("a_1", "a₁").replace("-", "−"),
    "aligned": lambda latex: (
        "\\begin{align}\n" + latex.replace(" = ", " \\nonumber \\\\\n&= ") + "\n\\end{align}"
    ),
}


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("name", FORMULAS)
def test_formula(name, style):
    model, latex, plain = (" ".join(part.split()) for part in FORMULAS[name].split(":::"))

    def meaning(text):
        claim = read_user_claim(text, (), model=model, id=name)
        return [canonical(node) for node in (claim.statement, *claim.assumptions)]

    assert meaning(STYLES[style](latex)) == meaning(plain)
