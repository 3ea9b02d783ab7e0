#let data = json(bytes(sys.inputs.data))
#let brand = rgb("#14476b")
#let muted = rgb("#5b6770")
#let hairline = 0.4pt + rgb("#c9d3da")
#let margin = (x: 19mm, top: 15mm, bottom: 18mm)
#let room = (width: 210mm - 2 * margin.x, height: 297mm - margin.top - margin.bottom)

#set document(title: data.title + " " + data.subtitle, author: data.insurer)
#set text(font: "Libertinus Serif", lang: data.language, number-type: "lining")
#set par(leading: 0.55em, spacing: 0.7em)
#set page(paper: "a4", margin: margin, footer: context {
  set text(size: 8.5pt, fill: muted)
  [#data.title #data.subtitle #h(1fr) #counter(page).display("1 / 1", both: true)]
})
#show heading: it => block(above: 1.1em, below: 0.45em, sticky: true, text(
  size: 0.7em, fill: brand, tracking: 0.04em, upper(it.body),
))
// A word too long for any column breaks anywhere, instead of running off the page.
#let break-long-words(body) = {
  show regex("[^ \n]{30,}"): word => context {
    if measure(word).width < 100mm { word } else { word.text.clusters().map(box).join() }
  }
  body
}
// That rule is slow, and most papers have no such word.
#let has-long-word = sys.inputs.data.split(" ").any(word => word.clusters().len() >= 30)
#show: body => if has-long-word { break-long-words(body) } else { body }

#let letterhead = {
  grid(
    columns: (1fr, 1.2fr),
    column-gutter: 8mm,
    align: (left + horizon, right + horizon),
    text(size: 15pt, weight: "bold", fill: brand, data.insurer),
    text(size: 8.5pt, fill: muted, data.letterhead.join("\n")),
  )
  line(length: 100%, stroke: 1.4pt + brand)
  if data.warning != none {
    block(width: 100%, inset: 0.5em, radius: 2pt, fill: rgb("#fdf0d5"), align(center, text(
      size: 0.9em, fill: rgb("#7a4b00"), data.warning,
    )))
  }
}

#let title = block(width: 100%, above: 1.3em, below: 1.2em, align(center, stack(
  spacing: 0.9em,
  text(size: 1.9em, weight: "bold", data.title),
  text(size: 1.2em, data.subtitle),
)))

#let highlights = grid(
  columns: data.highlights.map(_ => 1fr),
  column-gutter: 3mm,
  inset: 0.75em,
  fill: rgb("#eef3f7"),
  ..data.highlights.map(((label, value)) => [
    #text(size: 0.86em, fill: muted, label) \
    #text(size: 1.2em, weight: "bold", fill: brand, value)
  ]),
)

#let fact((label, value)) = (
  pad(right: 4pt, text(fill: muted, label)),
  if type(value) == array { list(..value) } else { value },
)

#let facts(pairs) = table(
  columns: (46mm, 1fr),
  stroke: (_, _) => (bottom: hairline),
  inset: (x: 0pt, y: 0.38em),
  ..pairs.map(fact).flatten(),
)

#let columned((header, rows, figures)) = table(
  columns: range(header.len()).map(column => if column == 0 { 1fr } else { auto }),
  align: (column, _) => if column >= header.len() - figures { right } else { left },
  stroke: (_, _) => (bottom: hairline),
  inset: (column, _) => (left: if column == 0 { 0pt } else { 14pt }, right: 0pt, y: 0.38em),
  table.header(..header.map(label => text(size: 0.86em, fill: muted, label))),
  ..rows.flatten(),
)

#let stamp = align(right, block(
  above: 1.2em,
  breakable: false,
  inset: (x: 1.2em, y: 0.7em),
  radius: 3pt,
  stroke: 1pt + brand,
  align(center, text(size: 0.9em, fill: brand, data.stamp.join("\n"))),
))

#let whole(size) = {
  set text(size: size)
  letterhead
  title
  if data.highlights.len() > 0 { highlights }
  for section in data.sections {
    heading(section.heading)
    if section.facts.len() > 0 { facts(section.facts) }
    if section.table != none { columned(section.table) }
    for paragraph in section.paragraphs { par(text(size: 0.95em, paragraph)) }
  }
  if data.stamp.len() > 0 { stamp }
}

// Smaller type, if that is all it takes to stay on one page. Measuring lays the paper out again,
// so it waits for a pass that has spilled over, and leaves a mark for the passes after.
#context {
  let (full, ..smaller) = (10.5pt, 9.75pt, 9pt)
  let may-fit = data.sections.all(section => section.table == none or section.table.rows.len() < 60)
  if may-fit and (counter(page).final().first() > 1 or query(<spilled>).len() > 0) {
    [#metadata(none) <spilled>]
    let fitting = smaller.find(size => measure(whole(size), width: room.width).height <= room.height)
    whole(if fitting == none { full } else { fitting })
  } else {
    whole(full)
  }
}
