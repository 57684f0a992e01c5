"""Judge the designer's sprinklers and pipe on seeded houses, by geometry that shares no code with it.

Nothing here may use more of the product than `resisize.design` and `resisize.size`. To try more seeds than the tests
do, run `python -m tests.dwelling.buildable.sweep FIRST LAST`.
"""
