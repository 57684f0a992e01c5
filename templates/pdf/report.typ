// Draws any report. All content arrives as JSON strings (see resisize/report/pdf/layout.py), and a string is
// only ever placed as text: nothing here evaluates one.
#import "blocks.typ": draw, soft
#import "drawing.typ": drawing-sheet

#let report = json(bytes(sys.inputs.report))

#set document(title: report.title)
#set text(font: "Libertinus Serif", size: 9.5pt, lang: "en", region: "us", hyphenate: false, ligatures: false)
#set text(number-type: "lining", overhang: false)
#set par(leading: 0.45em, spacing: 0.8em)
#set block(spacing: 0.8em)

#pdf.attach(
  report.attachment_name,
  bytes(sys.inputs.design),
  relationship: "source",
  mime-type: "application/json",
  description: "The design. Open this PDF in resisize to calculate it again.",
)
#pdf.attach(
  report.record_name,
  bytes(sys.inputs.printed),
  relationship: "data",
  mime-type: "application/json",
  description: "The verdict as printed. resisize compares it with the new one when this PDF is opened.",
)

#let header = if report.mark != "" {
  block(width: 100%, fill: black, inset: 5pt, align(center, text(fill: white, weight: "bold", 10pt, report.mark)))
}

#let footer = context {
  set text(size: 8pt)
  line(length: 100%, stroke: 0.4pt)
  v(-0.4em)
  grid(
    columns: (1fr, auto),
    column-gutter: 1.5em,
    row-gutter: 0.5em,
    align: (left, right),
    [Design #text(font: "DejaVu Sans Mono", size: 7pt, report.design_id) · #report.program#if report.job != "" [ · #report.job]],
    strong[Page #counter(page).display() of #counter(page).final().first()],
    grid.cell(colspan: 2, text(fill: soft, report.edition)),
  )
}

#set page(
  paper: "us-letter",
  margin: (x: 0.6in, top: if report.mark == "" { 0.6in } else { 0.8in }, bottom: 0.85in),
  header: header,
  header-ascent: 10pt,
  footer: footer,
  footer-descent: 12pt,
)

// Sets the content on a wider and wider page until, scaled back, it fits. Signatures go to the foot.
#let fitted(items) = layout(room => {
  let (body, foot) = (items.slice(0, -1).map(draw).join(), draw(items.last()))
  let zoom = 1.0
  let needed(zoom) = measure(block(width: room.width / zoom, body + foot)).height * zoom
  let height = needed(zoom)
  while height > room.height {
    zoom *= calc.min(0.98, calc.pow(room.height / height, 0.6))
    height = needed(zoom)
  }
  let whole = block(width: room.width / zoom, height: room.height / zoom, body + place(bottom, foot))
  if zoom == 1.0 { whole } else { place(scale(zoom * 100%, origin: top + left, reflow: true, whole)) }
})

#for sheet in report.sheets {
  if "drawing" in sheet {
    drawing-sheet(sheet, report)
    continue
  }
  page(flipped: sheet.landscape, {
    set text(size: sheet.type_pt * 1pt)
    if sheet.single { fitted(sheet.items) } else { sheet.items.map(draw).join() }
  })
}
