"""Scripts whose letters are tall, join, run right to left or have no spaces between words.

`plans` imports this package only for a view that has such letters. `setter` sets a line as any
other is set, in the order in which it is read, with `letters` for its pictures and `breaks` for
where it may wrap. `order` then turns each row into the order in which it is seen, by `bidi`.
"""
