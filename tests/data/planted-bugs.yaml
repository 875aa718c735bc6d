# Each line is one bug: the target that must fail, a piece of the file's code, and what replaces it.
# tests/checks/test_planted_bugs.py defines the sequences that have no A-number, and the own tables.
# A bug that ends in "whole run" is tried under Snakemake. The others go through the same functions
# without it, which is much quicker.

# From the kernel to the stored arrays.
kernel/writer.c:
  - [A144416, 'four_digits[value % 10000], 4', 'four_digits[value % 10000 == 77 ? 78 : value % 10000], 4', whole run]
  - [A144385, 'four_digits[first_two] + 2', 'four_digits[first_two] + 1', whole run]
kernel/recurrences.py:
  - [A144385, 'range(first + m, m * last)', '[*range(first + m, 300), *range(299, m * last)]']
  - [A001515, 'state, n + 1, steps)', 'state, n + 1 + (n > 200), steps)']
maths/moments.py:
  - [ordered, 'v = step(v, number(index))', 'v = step(v, number(min(index, 9)))']
maths/triangle.py:
  - [A001680, 'else comb(k - 1, i)', 'else comb(k - 1 - (k > 400), i)']
  - [weighted, 'weight**i * earlier_sum', 'abs(weight)**i * earlier_sum']
  - [A189886, 'comb(k, i + 1) if ordered', 'comb(k, i + 1) + (k == 99) if ordered']
maths/variants.py:
  - [no-stealing-back, '(-1) ** g * comb(c - 1, g)', '(-1) ** g * comb(c, g)']
arrays/digits.py:
  - [A000085, '[value.encode(errors', '[value[:900].encode(errors']
arrays/parquet.py:
  - [A144416, 'gathered.append(block.slice(start, step))', 'gathered.insert(0, block.slice(start, step))']
sequences/counts/__init__.py:
  - [exact, 'self._value(sigma - 1, *place) if sigma', 'self._value(sigma - 2, *place) if sigma']
  - [triangle, '** (k - n) * self._orderings(', '** k * self._orderings(']
sequences/counts/symbols.py:
  - [A000085, 'Sum_{{n=0..k}}', 'Sum_{{n=0..k-1}}']
  - [A144416, 'Sum_{{k=n..(s+1)*n}}', 'Sum_{{k=n..s*n}}']
  - [A144385, 'blocks of size at most s+1"', 'blocks of size at most s"']
  - [no-stealing-back, '(-1)^g*binomial(c-1,g)*x^', 'binomial(c-1,g)*x^']
  - [weighted, 'else "exp(p_s(x))"', 'else "exp(x*p_s(x))"']
  - [ordered, '"p_s(x)^n" if is_ordered', '"p_s(x)^n" if not is_ordered']
sequences/counts/words.py:
  - [no-stealing-back, 'if not rules.steal_back:', 'if rules.steal_back:']
sequences/cuts.py:
  - [A281901, 'range(cut.first, self.last + 1):', 'range(cut.first, 9):']
  - [x, 'str(cut.count.value(*key))', 'str(cut.count.value(*key) % 10**12)', whole run]
  - [A144510, 'at_j_zero + axis.across * j for', 'at_j_zero + axis.across * min(j, 9) for']

# From the stored arrays to the terms.
arrays/reader.py:
  - [shifted, 'max(rows.first, file.first)', 'max(min(1, rows.first), file.first)']
  - [triangle, 'self._own_cut.read(first)', 'self._own_cut.read(0)']
arrays/parts.py:
  - [row, 'if 0 <= k - n < len(row)', 'if 0 <= k - n < len(row) - 1']
sequences/line.py:
  - [x, 'whole_number(sign + intercept) if sign', 'whole_number(sign + intercept) - 1 if sign']
sequences/fields.py:
  - [h, 'return max(0, entry.reading.first - entry.start)', 'return max(0, entry.reading.first - entry.start) + 1']
  - [exact, 'for key in Rules._fields if key in fields', 'for key in Rules._fields[:3] if key in fields']
sequences/entry.py:
  - [shifted, 'else self.first_index + self.shift', 'else self.first_index']
  - [shifted, 'for term in self.prepend)', 'for term in self.prepend[::-1])']
  - [shifted, 'enumerate(values, self.first_index)', 'enumerate(values, self.offset)']
  - [triangle, 'iter(row) if self.reading.direction == "ascending" else reversed(row)', 'iter(row)']
  - [triangle, 'accumulate(mpz(value) for value in values)', 'accumulate(map(mpz, values), max)']
  - [array, 'enumerate(rows, self.first_row_number)', 'enumerate(rows)']
sequences/readings/lines.py:
  - [A143990, 'times_factorial(x, previous_g)', 'times_factorial(min(x, 28), previous_g)']
  - [row, 'for k in range(start, self.last + 1))', 'for k in range(start, self.last))']
  - [h, 'super().place(x - 1)', 'super().place(x)']
sequences/readings/flattened.py:
  - [A151511, 'zip(range(n, limit), row, strict', 'zip(range(n, limit), row[:100], strict']
  - [A144385, '["0"] * n + row', '["0"] * min(n, 60) + row']
  - [array, 'intercept=-self.first_row)', 'intercept=0)']
  - [A144385, 'yield cells if self.zeros else', 'if n := 0: yield cells if self.zeros else']
  - [triangle, 'cells = row[self.first_column :]', 'cells = row']

# The text of a b-file, its header and its link line.
sequences/table_shapes.py:
  - [triangle, 'row_shift = reading.first - first_n', 'row_shift = 0']
  - [A144510, 'row_shift = reading.first_row - first_n', 'row_shift = 0']
  - [A001498, 'self.column_at_k_zero + k * self.step', 'k * self.step']
  - [A144512, 'f"Array read by {reading.direction}', 'f"Array read by descending']
sequences/descriptions.py:
  - [shifted, 'f"i={entry.first_index}"', 'f"i={entry.offset}"']
  - [shifted, 'in enumerate(entry.prepend, entry.offset)', 'in enumerate(entry.prepend)']
oeis/bfile.py:
  - [x, 'enumerate(self.terms, self.entry.offset)', 'enumerate(self.terms, min(1, self.entry.offset))']
  - [A144416, 'f"{index} {term}"', 'f"{index} {term[:990]}"', whole run]
  - [A144416, 'f"{index} {term}"', 'f"{index} {term:0>2}"']
  - [weighted, 'f"{index} {term}"', 'f"{index} {term.lstrip(chr(45))}"']
  - [A144416, '*comments, *self.lines]', '*comments, *self.lines[:150], *self.lines[151:]]']
  - [A144416, '*self.lines]) + "\n\n"', '*self.lines])']
  - [A144385, 'for row in self.rows for term in row.terms]', 'for row in self.rows for term in row.terms][:-1]']
  - [A144416, 'else f"# {entry.name}")', 'else f"# {entry.name[:-1]}")']
  - [A144416, 'self.entry.finite and not self.omits_stored_terms', 'self.omits_stored_terms']
  - [A144416, 'most_digits(row.terms) > max_digits', 'most_digits(row.terms) > max_digits - 9']
  - [A144416, 'most_digits(row.terms) > max_digits', 'most_digits(row.terms) > max_digits + 9']
  - [A144385, 'if count > max_terms:', 'if count > max_terms // 2:']
oeis/link_line.py:
  - [A144416, 'entry.offset + len(bfile.terms) - 1', 'entry.offset + len(bfile.terms)']
  - [A144385, '{numbers[0]}..{numbers[-1]}', '{numbers[0]}..{len(numbers)}']
  - [A144416, 'return link_line + credit', 'return link_line']
  - [A144416, 'b{number[1:]}.txt', 'b{number[2:]}.txt']
oeis/array_formulas.py:
  - [row, '(_is_row_of_g(entry) or _is_triangle_of_e(entry))', 'True']
  - [h, 'if sigma and _is_row_of_g(entry):', 'if sigma:']

# Drafts.
oeis/draft.py:
  - [x, 'f"{entry.offset},{_first', 'f"{0},{_first', whole run]
  - [h, 'in enumerate(known_terms, 1):', 'in enumerate(known_terms):']
  - [x, '_data_fields(bfile.data)', '_data_fields(bfile.data[1:])']
  - [x, '_data_fields(bfile.data)', '_data_fields(bfile.terms[:60])']
  - [x, 'lines[-1].rstrip(",")', 'lines[-1].rstrip(",")[:-1]']
  - [x, 'f"a({n}) = {row', 'f"a({n - 1}) = {row']
  - [array, '[cells[::-1] for cells', '[cells for cells']
  - [weighted, 'return any(term.startswith("-")', 'return all(term.startswith("-")']
  - [triangle, '"tabl" if _is_regular(', '"tabl" if not _is_regular(']
  - [g, 'plain.series_text(formula.sigma, content)', 'plain.series_text(formula.sigma + 1, content)']
  - [triangle-of-e, 'plain.recurrence_text(content),', 'plain.recurrence_text(content).replace("k-2", "k-1"),']

# Formulas.
maths/deciding.py:
  - [A144511, 'start=last_failure + 1', 'start=last_failure']
  - [A001515, '= int(self.term(n).numer())', '= int(self.term(n + 1).numer())']
  - [A001515, 'for n in sorted(indices):', 'for n in sorted(indices)[1:]:']
maths/asymptotics.py:
  - [results/asymptotics/G2.txt, 'for d in range(degree_in_j + 1):', 'for d in range(degree_in_j):']
products/formula.py:
  - [results/recurrences/G2.txt, 'cells.G(sigma, n)', 'cells.G(sigma, n + 1)', whole run]
  - [results/recurrences/E2.txt, 'in enumerate(row, n)', 'in enumerate(row)']
formulas/storage.py:
  - [results/recurrences/G2.txt, 'return [*map(str, numbers)]', 'return [*map(str, numbers)][::-1]']
  - [results/recurrences/E2.txt, '"n_shift": i, "k_shift": j', '"n_shift": i, "k_shift": min(j, 3)']
  - [results/equations/G2.txt, '_texts(equation.right_side.coeffs())', '_texts(equation.right_side.coeffs()[:-1])']
formulas/plain.py:
  - [results/recurrences/G2.txt, '{factor}{cell}{bottom}', '{factor}{cell}']
  - [A001515, '-coefficient if i else coefficient', 'coefficient']
  - [A144416, 'for n >= {recurrence.valid_from}', 'for n > {recurrence.valid_from}']
  - [A144416, '*initial[1:]]', '*initial[2:]]']
  - [x, '"*".join(texts)', '"*".join(texts[1:])']
  - [results/recurrences/E2.txt, 'if recurrence.array == "E":', 'if False:']
  - [results/equations/G5.txt, 'A^({order})', 'A^({order - 1})']
  - [results/equations/G2.txt, '(scale * equation.right_side)', '(equation.right_side)']
  - [results/asymptotics/G2.txt, 'f"({bottom})"', 'bottom']
  - [results/asymptotics/G2.txt, 'O(1/n^{len(series)})', 'O(1/n^{len(series) + 1})']
formulas/names.py:
  - [results/recurrences/G2-short.tex, '"short recurrence"', '"recurrence with leading coefficient 1"']
latex/formulas.py:
  - [A144416, "{stem.replace('-', ' ')}", "{stem[:-1]}"]
  - [results/recurrences/G2.tex, '{content.order}$', '{content.order - 1}$']
  - [results/asymptotics/G2.tex, '({sigma + 1}n)!', '({sigma}n)!']
  - [A144416, '",\n".join(values)', '",\n".join(values[:-1])']
  - [tables, 'f"*z^{power}"', 'f"*z^{power + 1}"']
latex/markup.py:
  - [results/recurrences/G9.tex, 'digits[i : i + _DIGITS_TOGETHER]', 'digits[i : i + _DIGITS_TOGETHER - 1]']
  - [results/recurrences/G9-short.tex, '(r"\^(\d+|\(\d+\))", r"^{\1}")', '(r"\^(\(\d+\))", r"^{\1}")']
  - [results/recurrences/G2.tex, '(r"\*", r"\\,")', '(r"\*", r"")']

# Tables.
table_cells.py:
  - [tables, '_LAST_N_OF_G = 5', '_LAST_N_OF_G = 4']
  - [tables, '_LAST_N_OF_E = 8', '_LAST_N_OF_E = 7']
  - [tables, 'cell(row, n, k) for', 'cell(row, n, min(k, 12)) for']
  - [tables, 'len(s) - 1, game', 'len(s), game']
latex/paper_tables.py:
  - [tables, '$\sigma = 1$ and three', '$\sigma = 2$ and three']
  - [tables, 'if sigma <= 8', 'if sigma < 8']
  - [tables, 'for s in range(6) if', 'for s in range(5) if']
  - [tables, 'table_cells.e_grid(stored, sigma)', 'table_cells.e_grid(stored, sigma).shift(-1, axis=1, fill_value="0")']
  - [tables, 'backslash k", cells)', 'backslash k", cells.rename(index=lambda n: n + 1))']
  - [tables, 'return e_table(stored, number - 2)', 'return e_table(stored, number - 1)']
  - [tables, 'f"${sigma + 1}$."', 'f"${sigma}$."']
  - [tables, 'f"G_{sigma}(n)"', 'f"G_{sigma + 1}(n)"']
  - [tables, 'value + markup.DAGGER if', 'value if']
  - [tables, 'str(recurrence.depth)', 'str(recurrence.depth - 1)']
  - [tables, 'phi_1, phi_2 = contiguity', 'phi_2, phi_1 = contiguity']
  - [tables, 'plain.recurrence_lines(e3, "E_3")', 'plain.recurrence_lines(e3, "E_3")[:-1]']
latex/citations.py:
  - [tables, 'find("E triangle", sigma=sigma)', 'find("E triangle", sigma=sigma) + ["A151511"]']
  - [tables, 'find("E triangle", sigma=sigma)', 'find("E triangle", sigma=sigma)[1:]']
  - [tables, 'row sums are in {row_sums}', 'row sums are in {column_sums}, {row_sums}']
  - [tables, '{name: sigma for', '{name: sigma + 1 for']
  - [tables, 'if name in corrections else', 'if name in corrections[1:] else']
config/tables.py:
  - [results/tables/own/rows.tex, '(self.sigma[0][0] + 1) * self.n[-1][-1] + 1)]', '(self.sigma[0][0] + 1) * self.n[-1][-1])]', whole run]
  - [results/tables/own/rows.tex, 'max(ks.start, n)', 'max(ks.start, n + 1)']
  - [results/tables/own/turned.tex, 'range(self.n[0][0], (self', 'range(0, (self']
config/numbers.py:
  - [results/tables/own/small.tex, 'for number in span]', 'for number in span[:4]]']
latex/grid_tables.py:
  - [tables, 'cells.E(table.sigma[0][0], n', 'cells.E(min(table.sigma[0][0], 8), n']
  - [tables, 'str(n) for n in members(table.n)}  #', 'str(n) for n in members(table.n)[:-1]}  #']
  - [tables, 'n=row, k=column)))', 'n=row, k=column))).replace("270270", "945945")', whole run]
  - [tables, 'for sigma in members(table.sigma)}', 'for sigma in members(table.sigma)[:9]}']
  - [tables, 'columns = {n: str(n) for', 'columns = {n: str(n + 1) for']
  - [tables, 'lines.append("\\end{tabular}\n")', 'lines.append("\\end{tabular}\n\\label{G}")']
  - [results/tables/own/small.tex, 'cells.G(sigma=row, n=column)', 'cells.G(sigma=row - 10, n=column)']
  - [results/tables/own/turned.tex, 'row, column = column, row', 'pass']
  - [results/tables/own/turned.tex, 'if table.transpose else r"$n', 'if False else r"$n']
latex/long_tables.py:
  - [tables, '_Row((n, k), str', '_Row((k, n), str']
  - [tables, 'for k in ks]', 'for k in ks[1:]]']
  - [tables, 'cells.G(sigma, n)', 'cells.G(min(sigma, 8), n)']
  - [tables, 'last_n = table.n[-1][-1]', 'last_n = count(table.n)']
  - [results/tables/own/twelve.tex, 'row.digits[start : start + _DIGITS_PER_GROUP] +', 'str(int(row.digits[start : start + _DIGITS_PER_GROUP])) +']
  - [results/tables/own/twelve.tex, 'range(0, len(row.digits),', 'range(0, min(len(row.digits), 500),']
  - [results/tables/own/twelve.tex, 'max(most_digits, len(row.digits))', 'min(most_digits, len(row.digits))']
  - [results/tables/own/twelve.tex, '\\par\n" if table.has_title else ""', '\\par\n"']
  - [results/tables/own/several.tex, '_Row((*sigma_index, n), str', '_Row((n, *sigma_index), str']
latex/document.py:
  - [tables, 'if not 1 <= sigma <= 5', 'if not 0 <= sigma <= 5']
  - [tables, '*long, *_section', '*long[1:], *_section']
  - [tables, '{{{n - 1}}}', '{{{n}}}']
  - [tables, 'in row.items())', 'in enumerate(row, 1))']
  - [tables, '*map(markup.math, change)', '*map(markup.math, change[::-1])']
