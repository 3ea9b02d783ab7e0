#let data = json(bytes(sys.inputs.data))
#let brand = rgb("#14476b")
#let muted = rgb("#5b6770")
#let hairline = 0.4pt + rgb("#c9d3da")

#set document(title: data.title + " " + data.subtitle, author: data.insurer)
#set text(font: "Libertinus Serif", size: 10.5pt, lang: data.language, number-type: "lining")
#set par(leading: 0.55em, spacing: 0.7em)
#set page(
  paper: "a4",
  margin: (x: 19mm, top: 16mm, bottom: 20mm),
  footer: context {
    set text(size: 8.5pt, fill: muted)
    [#data.title #data.subtitle #h(1fr) #counter(page).display("1 / 1", both: true)]
  },
)
#show heading: it => block(above: 1.35em, below: 0.6em, sticky: true, text(
  size: 10pt, fill: brand, tracking: 0.04em, upper(it.body),
))

#grid(
  columns: (1fr, 1.2fr),
  column-gutter: 8mm,
  align: (left + horizon, right + horizon),
  text(size: 15pt, weight: "bold", fill: brand, data.insurer),
  text(size: 8.5pt, fill: muted, data.letterhead.join("\n")),
)
#line(length: 100%, stroke: 1.4pt + brand)

#if data.warning != none {
  block(width: 100%, inset: 5pt, radius: 2pt, fill: rgb("#fdf0d5"), align(center, text(
    size: 9.5pt, fill: rgb("#7a4b00"), data.warning,
  )))
}

#v(2mm)
#align(center)[
  #text(size: 20pt, weight: "bold", data.title) \
  #v(0.5mm)
  #text(size: 12.5pt, data.subtitle)
]
#v(2mm)

#if data.highlights.len() > 0 {
  grid(
    columns: data.highlights.map(_ => 1fr),
    column-gutter: 3mm,
    inset: 8pt,
    fill: rgb("#eef3f7"),
    ..data.highlights.map(((label, value)) => [
      #text(size: 9pt, fill: muted, label) \
      #text(size: 12.5pt, weight: "bold", fill: brand, value)
    ]),
  )
}

#for section in data.sections {
  heading(section.heading)
  if section.facts.len() > 0 {
    table(
      columns: (50mm, 1fr),
      stroke: (_, _) => (bottom: hairline),
      inset: (x: 0pt, y: 4pt),
      ..section.facts.map(((label, value)) => (pad(right: 4pt, text(fill: muted, label)), value)).flatten(),
    )
  }
  if section.table != none {
    let (header, rows, figures) = section.table
    let is-figure(column) = column >= header.len() - figures
    table(
      columns: range(header.len()).map(column => if column == 0 { 1fr } else { auto }),
      align: (column, _) => if is-figure(column) { right } else { left },
      stroke: (_, _) => (bottom: hairline),
      inset: (column, _) => (left: if column == 0 { 0pt } else { 14pt }, right: 0pt, y: 4pt),
      table.header(..header.map(label => text(size: 9pt, fill: muted, label))),
      ..rows.flatten(),
    )
  }
  for paragraph in section.paragraphs {
    par(text(size: 10pt, paragraph))
  }
}
