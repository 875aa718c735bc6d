\\ The PARI/GP side of `make bench`. Each program hands each decimal string to emit.

\\ Successive powers of p(y), scaled by m! so that every coefficient is an integer. Adding shifted
\\ multiples is faster here than PARI's general product, and much faster than fractions.
G8(emit) =
{
  my(m = 9, f = m!, c = vector(m, i, f / i!), power = Pol(1, 'y), scale = 1);
  emit("1");
  for(n = 1, 300,
    my(total = power);
    forstep(i = m - 1, 1, -1, total = total * 'y + c[i] * power);
    power = total * 'y;
    scale *= f * n;
    emit(Str(vecsum(Vec(serlaplace(power))) / scale)));
}

\\ Equation (36) of the paper, cleared of fractions.
G2(emit) =
{
  my(a = 1, b = 3, c = 31, d);
  emit("1"); emit("3"); emit("31");
  for(n = 3, 5000,
    d = (n * (9*n^2 - 27*n + 17) * c + (12*n^2 - 30*n + 13) * b + (5*n - 5) * a) \ (2*n - 4);
    a = b; b = c; c = d;
    emit(Str(d)));
}

\\ The constant-work recurrence, with the binomials tabulated.
E8(emit) =
{
  my(m = 9, last = 200, B = vector(m * last, k, binomial(k - 1, m)), row = [1]);
  emit("1");
  for(n = 1, last,
    my(e = 0, width = #row);
    row = vector((m - 1) * n + 1, j,
      e = n * e + if(j <= width, row[j]) - if(j > m, B[n + j - 1] * row[j - m]));
    foreach(row, x, emit(Str(x))));
}

milliseconds(job) = my(start = getwalltime()); job(text -> 0); getwalltime() - start;

show(job) = job(text -> print(text));
