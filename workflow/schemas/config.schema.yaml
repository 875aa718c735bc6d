$schema: "https://json-schema.org/draft/2020-12/schema"
description: The settings of giftexchange, as docs/settings.md explains them.
type: object
additionalProperties: false
properties:
  sigma: {type: string, format: grid, default: "0..9"}
  n_max: {type: integer, minimum: 0, default: 500}
  triangle_n_max: {type: integer, minimum: 0, default: 125}
  e_table_n_max: {type: integer, minimum: 0, maximum: 200, default: 8}
  e_table_k_max: {type: integer, minimum: 0, maximum: 200, default: 13}
  g_table_n_max: {type: integer, minimum: 0, maximum: 200, default: 5}
  bfile_max_digits: {type: integer, minimum: 1, default: 1000}
  bfile_max_terms: {type: integer, minimum: 1, default: 20000}
  column_reach: {type: integer, minimum: 0, default: 1000}
  diagonal_reach: {type: integer, minimum: 0, default: 60}
  g_recurrence_sigma_max: {type: integer, minimum: 0, default: 9}
  e_recurrence_sigma_max: {type: integer, minimum: 0, default: 5}
  sequence_recurrence_seconds: {type: number, minimum: 0, default: 5}
  max_hours: {type: number, exclusiveMinimum: 0, default: 1}
  max_gigabytes: {type: number, exclusiveMinimum: 0, default: 20}
  compare_bfiles: {type: array, items: {type: string}, default: []}
  sequences:
    type: object
    default: {}
    additionalProperties:
      type: object
      additionalProperties: false
      properties:
        title: {type: string}
        reading: {type: string}
        sigma: {type: string, format: line}
        n: {type: string, format: line}
        k: {type: string, format: line}
        by: {type: string, enum: ["n", "k"]}
        direction: {type: string, enum: [ascending, descending]}
        zeros: {type: boolean}
        first_row: {type: integer, minimum: 0}
        first_column: {type: integer, minimum: 0}
        offset: {type: integer}
        shift: {type: integer}
        prepend: {type: array, items: {type: integer}}
        times_factorial: {type: boolean}
        partial_sums: {type: boolean}
        ordered: {type: boolean}
        exact_size: {type: boolean}
        steal_weight: {type: integer}
        steal_back: {type: boolean}
        terms: {type: string, format: terms}
        formulas: {type: array, items: {type: string, format: formula}}
  tables:
    type: object
    default: {}
    additionalProperties:
      type: object
      additionalProperties: false
      properties:
        array: {type: string, enum: [E, G]}
        sigma: {type: string, format: grid}
        n: {type: string, format: grid}
        k: {type: string, format: grid}
        layout: {type: string, enum: [grid, long]}
        transpose: {type: boolean}
