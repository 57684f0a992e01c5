// An 11 x 17 in. drawing sheet. The drawing and its scale bar are placed at their true size, and never scaled.
#import "blocks.typ": draw, plain

#let (frame-width, frame-height) = (1170pt, 726pt)

// Makes the type smaller until the content fits its panel.
#let shrunk(body, largest: 10pt) = layout(room => {
  let size = largest
  while measure(block(width: room.width, text(size, body))).height > room.height and size > 2pt { size *= 0.96 }
  block(width: room.width, text(size, body))
})

#let picture(chart, (width, height)) = image(
  bytes(chart.svg),
  format: "svg",
  alt: chart.description,
  width: width * 1pt,
  height: height * 1pt,
)

#let caption(words) = block(below: 4pt, text(size: 8pt, weight: "bold", tracking: 0.4pt, upper(words)))

// Two columns, read down.
#let legend(samples) = {
  let column(part) = grid(
    columns: (2.5em, 1fr),
    column-gutter: 0.4em,
    row-gutter: 0.32em,
    align: horizon,
    ..part.map(sample => (image(bytes(sample.svg), format: "svg", alt: "Symbol", width: 2.5em), sample.description)).flatten(),
  )
  let half = calc.ceil(samples.len() / 2)
  set par(leading: 0.25em)
  grid(columns: (1fr, 1fr), column-gutter: 0.4em, column(samples.slice(0, half)), column(samples.slice(half)))
}

#let title-block(sheet, report) = {
  set block(spacing: 0.6em)
  grid(
    columns: (1fr, auto),
    column-gutter: 0.8em,
    {
      show heading: it => text(size: 1.05em, weight: "bold", it.body)
      heading(level: 1, plain(sheet.title.text))
    },
    text(size: 1.2em, weight: "bold", sheet.number),
  )
  block(plain(sheet.title.subtitle))
  draw((type: "boxes", ..sheet.job))
  block(text(size: 0.92em)[
    #report.edition \
    Design #text(font: "DejaVu Sans Mono", size: 0.88em, report.design_id) · #report.program
    #h(1fr) #context [Page #counter(page).display() of #counter(page).final().first()]
  ])
}

#let drawing-sheet(sheet, report) = page(
  width: 17in,
  height: 11in,
  margin: (x: 27pt, top: 40pt, bottom: 26pt),
  header-ascent: 2pt,
  footer: none,
  {
    let (width, height) = sheet.drawing_pt.map(side => side * 1pt)
    let panels = (
      shrunk(caption("Legend") + legend(sheet.legend), largest: 8.5pt),
      grid(
        rows: (1fr, auto),
        shrunk(caption("Sprinkler schedule") + sheet.schedule.map(draw).join(), largest: 8.5pt),
        picture(sheet.scale_bar, sheet.scale_bar_pt),
      ),
      shrunk(caption("Notes") + enum(spacing: 0.5em, body-indent: 0.3em, ..sheet.notes.map(plain))),
      shrunk(title-block(sheet, report), largest: 8.5pt),
    ).map(body => block(width: 100%, height: 100%, inset: (x: 6pt, y: 5pt), align(top + left, body)))
    let tracks = if width < frame-width {
      (columns: frame-width - width, rows: (146pt, 180pt, 1fr, 150pt))
    } else {
      (columns: (256pt, 320pt, 1fr, 236pt), rows: frame-height - height)
    }
    place(box(clip: true, picture(sheet.drawing, sheet.drawing_pt)))
    place(bottom + right, block(height: if width < frame-width { 100% } else { auto }, grid(stroke: 0.7pt, ..tracks, ..panels)))
    place(rect(width: frame-width, height: frame-height, stroke: 1.4pt))
  },
)
