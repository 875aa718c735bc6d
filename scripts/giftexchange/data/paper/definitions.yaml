# Expressions of Applegate and Sloane, The Gift Exchange Problem (1 July 2009), exactly as printed.
# The statements in claims.yaml use them by name.

# Equation (13)
"bessel(n,z)": Sum(i, 0, n, fact(n+i)*z^i/(fact(n-i)*fact(i)*2^i))

# The right sides of equations (26) and (27)
"low(n,eta)": >-
    fact(n+eta)/(fact(eta)*fact(n-eta)*2^eta)
    *hyper([-eta/2,-eta/2+1/2],[n-eta+1],8/3)
"high(n,eta)": >-
    fact(eta+n)/(fact(2*n-eta)*fact(eta-n)*2^n*3^(eta-n))
    *hyper([-n+eta/2,-n+eta/2+1/2],[eta-n+1],8/3)

# Equation (33)
"D(n,k,c)": fact(k)/(fact(2*n-k+c)*fact(k-n-2*c)*fact(c)*2^(k-n-c)*3^c)

expression_31: >-
    fact(eta+n)/(fact(eta-n)*fact(2*n-eta)*2^(n)*3^(eta-n))
    *hyper([eta/2-n,eta/2-n+1/2],[eta-n+1],z)
    - (9*n^2-9*n+2)/2*fact(eta+n-3)/(fact(eta-n-1)*fact(2*n-eta)*2^(n-1)*3^(eta-n-1))
    *hyper([eta/2-n,eta/2-n+1/2],[eta-n],z)
    + 5/2*fact(eta+n-1)/(fact(eta-n+1)*fact(2*n-eta-2)*2^(n-1)*3^(eta-n+1))
    *hyper([eta/2-n+1,eta/2-n+3/2],[eta-n+2],z)
    - (9*n^2-36*n+35)/2*fact(eta+n-4)/(fact(eta-n)*fact(2*n-eta-2)*2^(n-2)*3^(eta-n))
    *hyper([eta/2-n+1,eta/2-n+3/2],[eta-n+1],z)
    - 6*(n-1)*fact(eta+n-3)/(fact(eta-n+1)*fact(2*n-eta-3)*2^(n-2)*3^(eta-n+1))
    *hyper([eta/2-n+3/2,eta/2-n+2],[eta-n+2],z)
    + 3/2*fact(eta+n-2)/(fact(eta-n+2)*fact(2*n-eta-4)*2^(n-2)*3^(eta-n+2))
    *hyper([eta/2-n+2,eta/2-n+5/2],[eta-n+3],z)
    - 3*(2*n-5)*fact(eta+n-4)/(fact(eta-n+2)*fact(2*n-eta-5)*2^(n-3)*3^(eta-n+2))
    *hyper([eta/2-n+5/2,eta/2-n+3],[eta-n+3],z)
    - 5/2*fact(eta+n-3)/(fact(eta-n+3)*fact(2*n-eta-6)*2^(n-3)*3^(eta-n+3))
    *hyper([eta/2-n+3,eta/2-n+7/2],[eta-n+4],z)
    - 5/2*fact(eta+n-4)/(fact(eta-n+4)*fact(2*n-eta-8)*2^(n-4)*3^(eta-n+4))
    *hyper([eta/2-n+4,eta/2-n+9/2],[eta-n+5],z)

# Table 9
phi_1: >-
    (486+729*eta*n-2349*n+2916*n^2-162*eta-729*n^3-729*n^2*eta)*z^6
    + (-45*n+306*eta-1080*n^2+207*n^3+180*eta^3-216*eta^2-324*eta^2*n-1539*eta*n
    +1647*n^2*eta-54)*z^5
    + (3441*n^3-4023*n^2*eta+24621*n-348*eta^3-16884*n^2+1260*eta^2*n-10650*eta
    -1800*eta^2+13203*eta*n-9054)*z^4
    + (341*n^3+948*eta^2*n+8614*eta-3359*n+261*n^2*eta+984*eta^2-6081*eta*n-484*eta^3+3270)*z^3
    + (-35572*n-36712*eta*n-4092*n^3+13512*eta^2+2572*eta^3+14952+25892*eta+11164*n^2*eta
    -9244*eta^2*n+22472*n^2)*z^2
    + (11200*eta^2*n-20160*eta^2-3200*eta^3-21120-24320*n^2+45760*eta*n+4160*n^3
    -38080*eta+42560*n-12160*n^2*eta)*z
    + (7680+7680*n^2+14080*eta-15360*eta*n-3840*eta^2*n+1280*eta^3-14080*n-1280*n^3
    +7680*eta^2+3840*n^2*eta)

# Table 10
phi_2: >-
    (27*eta^2+216*eta*n-189*eta+324+189*n^2-675*n)*z^5
    + (-9*eta^2-9*n^2-504*eta*n+495*eta+9*n+486)*z^4
    + (-15*eta^2+600*eta*n-1191*eta-789*n^2-3672+3399*n)*z^3
    + (-243*eta^2+408*eta*n-555*eta-303*n^2-978+1155*n)*z^2
    + (560*eta^2-1360*eta*n+3040*eta-3440*n+720*n^2+3840)*z
    + (-320*eta^2+640*eta*n-1600*eta-320*n^2-1920+1600*n)
