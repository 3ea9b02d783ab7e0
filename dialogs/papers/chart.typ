#let data = json(bytes(sys.inputs.data))
#let colours = (rgb("#1f5f8b"), rgb("#2e9e6b"), rgb("#f0a020"))
#let muted = rgb("#4a5660")
#let dashes = (paint: rgb("#b3261e"), thickness: 1.1pt, dash: "dashed")
#let (width, height) = (78mm, if data.panels.len() > 1 { 34mm } else { 52mm })

// About as wide as a phone shows it, so that a point of type here is a point on the screen.
// Telegram writes the time over the bottom margin.
#set page(width: auto, height: auto, margin: (bottom: 9mm, rest: 4mm), fill: white)
#set text(font: "Libertinus Serif", size: 13.5pt, lang: data.language, number-type: "lining")

#let at(x, y) = (x * width, (1 - y) * height)

// The tallest layer goes first, and each lower one is painted over it.
#let areas(points, paleness) = if points.len() > 1 {
  for layer in (2, 1, 0) {
    place(polygon(
      fill: colours.at(layer).lighten(paleness),
      at(points.first().first(), 0),
      ..points.map(point => at(point.first(), point.at(layer + 1))),
      at(points.last().first(), 0),
    ))
  }
}

#let plot(panel) = box(width: width, height: height, {
  areas(panel.ahead, 55%)
  areas(panel.past, 0%)
  for (y, label) in panel.levels {
    place(line(start: at(0, y), end: at(1, y), stroke: 0.4pt + muted.transparentize(60%)))
    place(dx: -32mm, dy: (1 - y) * height - 0.35em, box(width: 30mm, align(right, label)))
  }
  for (x, label) in panel.marks {
    place(dy: height, line(start: (x * width, 0mm), length: 1.2mm, angle: 90deg, stroke: 0.6pt))
    let left = calc.min(x * width - 10mm, width - 12mm)
    place(dx: left, dy: height + 2mm, box(width: 20mm, align(center, label)))
  }
  for x in panel.changes { place(line(start: at(x, 0), end: at(x, 1), stroke: dashes)) }
})

#let key(sample, label) = box(inset: (right: 3mm), [#sample #label])

#context {
  let labels = data.panels.map(panel => panel.levels.map(level => level.last())).flatten()
  let gutter = calc.max(..labels.map(label => measure(label).width)) + 2mm
  block(width: gutter + width, {
    for panel in data.panels {
      block(below: 2mm, text(fill: muted, panel.title))
      block(above: 0mm, below: 4mm, text(size: 19pt, weight: "bold", panel.amount))
      pad(left: gutter, bottom: 7mm, text(fill: muted, plot(panel)))
    }
    for (colour, label) in colours.zip(data.layers) {
      key(box(width: 3mm, height: 3mm, fill: colour), label)
    }
    if data.change != none {
      key(box(baseline: -1mm, line(length: 6mm, stroke: dashes)), data.change)
    }
  })
}
