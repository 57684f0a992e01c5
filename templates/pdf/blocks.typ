// How each block looks. Black and grey only, so that a copy or a fax loses nothing.
#let soft = luma(50)
#let shade = luma(236)
#let hairline = 0.4pt + luma(140)

// A string as text. A very long word may break anywhere, or it would run over the next column.
#let long-word = regex("[^\s/-]{19,}")
#let plain(string) = if string.contains(long-word) {
  show long-word: word => word.text.clusters().chunks(4).map(part => box(part.join())).join()
  string
} else { string }

// Drawn, not typed: each status has its own shape, and only a failure is solid.
#let sign(name, size) = block(width: size, height: size, {
  let ink = if name == "cross" { white } else { black }
  let pen = (paint: ink, thickness: size * 0.13, cap: "round", join: "round")
  let through(..points) = {
    let (first, ..rest) = points.pos().map(((x, y)) => (x * size, y * size))
    place(curve(stroke: pen, curve.move(first), ..rest.map(curve.line)))
  }
  if name == "tick" {
    through((0.12, 0.55), (0.38, 0.82), (0.88, 0.18))
  } else if name == "cross" {
    place(square(size: size, fill: black))
    through((0.27, 0.27), (0.73, 0.73))
    through((0.73, 0.27), (0.27, 0.73))
  } else if name == "alert" {
    place(polygon(stroke: size * 0.07, (0pt, size * 0.95), (size / 2, size * 0.03), (size, size * 0.95)))
    through((0.5, 0.38), (0.5, 0.6))
    through((0.5, 0.8), (0.5, 0.805))
  } else if name == "query" {
    place(circle(radius: size / 2, stroke: size * 0.06))
    place(center + horizon, text(size: size * 0.9, weight: "bold", "?"))
  } else if name == "pen" {
    through((0.3, 0.65), (0.8, 0.12))
    through((0.1, 0.92), (0.9, 0.92))
  } else {
    through((0.25, 0.55), (0.75, 0.55))
  }
})

#let cell(it) = if type(it) == str { plain(it) } else {
  if it.tick_box { box(square(size: 1.2em, stroke: 0.7pt)) }
  // Placed, so that the words beside it stay level with the rest of the row.
  if it.sign != none { box(width: 1.25em, height: 0.6em, place(horizon, sign(it.sign, 0.85em))) }
  if it.strong { strong(plain(it.text)) } else { plain(it.text) }
  if it.below != "" {
    if it.text != "" { linebreak() }
    text(fill: soft, plain(it.below))
  }
}

// A row stays on one page, unless it might be taller than one: typst would drop what did not fit.
#let row-of(cells) = {
  let breakable = cells.any(it => (if type(it) == str { it } else { it.text + it.below }).len() > 400)
  cells.map(it => table.cell(breakable: breakable, cell(it)))
}

#let labelled(pairs, label-width) = grid(
  columns: (label-width, 1fr),
  inset: (right: 0.6em, y: 0.27em),
  ..pairs.map(((label, value)) => (text(fill: soft, plain(label)), plain(value))).flatten(),
)

#let lines-to-sign(it) = block(width: 100%, breakable: false, above: 0.6em, for labels in it.rows {
  block(above: 0pt, below: 0pt, inset: (top: 2.3em), grid(
    columns: (5fr,) + (3fr,) * (labels.len() - 2) + (2fr,),
    column-gutter: 1.2em,
    ..labels.map(label => block(width: 100%, stroke: (top: 0.6pt), inset: (top: 0.35em), text(0.85em, label))),
  ))
})

#let drawers = (
  title: it => block(above: 1.6em, below: 1em, sticky: true, {
    show heading: set text(size: 17pt)
    show heading: set block(below: 7pt)
    heading(level: 1, plain(it.text))
    text(fill: soft, plain(it.subtitle))
  }),
  subheading: it => block(above: 1.4em, below: 0.6em, sticky: true, {
    show heading: name => text(size: 0.96em, weight: "bold", name.body)
    grid(
      columns: (1fr, auto),
      column-gutter: 1em,
      align: bottom,
      heading(level: 2, plain(it.text)), text(size: 0.9em, fill: soft, plain(it.aside)),
    )
  }),
  paragraph: it => par(if it.lead != "" { strong(plain(it.lead)) + " " } + plain(it.text)),
  bullets: it => list(spacing: 0.7em, ..it.items.map(plain)),
  facts: it => labelled(it.pairs, 32%),
  pairs: it => block(stroke: (top: 0.7pt), inset: (top: 0.2em), grid(
    columns: (1fr, 1fr),
    column-gutter: 0.8em,
    labelled(it.left.pairs, 6.6em), labelled(it.right.pairs, 6.6em),
  )),
  chart: it => block(width: 100%, breakable: false, align(center, context {
    let picture = image.with(bytes(it.svg), format: "svg", alt: it.description)
    // One width for all that share a page, so that their type is of one size.
    let (width, tallest) = if it.full_page { (6.4in, 7.2in) } else { (5.4in, 6in) }
    if measure(picture(width: width)).height > tallest { picture(height: tallest) } else { picture(width: width) }
  })),
  table: it => {
    set text(size: 0.95em * it.type_scale)
    table(
      columns: it.widths.map(width => width * 1fr),
      align: range(it.widths.len()).map(index => if index in it.numeric { right } else { left }),
      inset: (x: 0.5em, y: 0.42em),
      stroke: (_, row) => (top: if row == 0 { 0.7pt } else { hairline }, bottom: hairline),
      fill: (_, row) => if row == 0 { shade },
      table.header(..it.headings.map(name => table.cell(align: bottom, strong(plain(name))))),
      ..it.rows.map(row-of).flatten(),
    )
  },
  boxes: it => grid(
    columns: (1fr,) * it.columns,
    stroke: hairline,
    inset: (x: 0.5em, y: 0.38em),
    ..it.boxes.map(((label, value, span)) => grid.cell(colspan: span, breakable: false, {
      text(size: 0.78em, fill: soft, label)
      linebreak()
      if value == "" { hide("x") } else { plain(value) }
    })),
  ),
  banner: it => block(width: 100%, stroke: 1.4pt, inset: 0.75em, breakable: false, grid(
    columns: (auto, auto, 1fr),
    column-gutter: (0.7em, 1.4em),
    align: horizon,
    sign(it.sign, 2em),
    text(size: 1.45em, weight: "bold", it.word),
    {
      text(size: 1.2em, weight: "bold", plain(it.summary))
      if it.detail != "" { linebreak() + plain(it.detail) }
    },
  )),
  signatures: it => if it.at_foot { place(bottom, float: true, clearance: 0.6em, lines-to-sign(it)) } else { lines-to-sign(it) },
)

#let draw(item) = drawers.at(item.type)(item)
