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

\\ Our moment system. Each sum is one product of a row by a column, which PARI does in C.
G8moments(emit) =
{
  my(m = 9, w = vectorv(2*m - 1, l, l <= m), v = vectorv(m), D = vector(m, j, binomial(j - 1 + m, m)));
  my(C = vector(m, j, vector(m, i, binomial(j + i - 2, j - 1))));
  emit("1");
  for(n = 1, 300,
    my(before = 0);
    for(j = 1, m,
      v[j] = before + C[j] * w[j .. j + m - 1];
      if(j < m, w[j + m] = (before + w[j] + (n - 1) * v[j]) \ D[j]);
      before = v[j]);
    for(j = 1, m, w[j] = v[j]);
    emit(Str(v[1])));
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
