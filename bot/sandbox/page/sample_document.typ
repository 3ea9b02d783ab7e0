#let (patient, day, number) = sys.inputs
#let ink = rgb("#23408e")
#set page(width: 165mm, height: 220mm, margin: 9mm, fill: gradient.linear(rgb("#9c8468"), rgb("#7d6750"), angle: 60deg))
#set text(font: "Libertinus Serif", size: 13pt, lang: "ru")

#let field(name, value) = block(width: 100%, stroke: (bottom: 0.5pt + gray), inset: (bottom: 5pt), below: 14pt)[
  #text(size: 10pt, fill: luma(70), name) \
  #text(size: 15pt, style: "italic", fill: ink, value)
]

#let stamp = circle(radius: 17mm, stroke: 1.6pt + ink, inset: 0pt, align(center + horizon,
  circle(radius: 15mm, stroke: 0.6pt + ink, inset: 0pt, align(center + horizon,
    text(size: 8pt, fill: ink, weight: "bold")[КЛИНИКА № 0 \ ВЫМЫШЛЕННАЯ \ ПЕЧАТЬ],
  )),
))

#rotate(-0.8deg, block(width: 100%, height: 100%, fill: rgb("#f7f4ec"), inset: 13mm)[
  #place(center + horizon, rotate(-32deg, text(size: 66pt, weight: "bold", fill: rgb("#c0392b28"))[ОБРАЗЕЦ]))
  #align(center)[
    #text(size: 11pt)[Вымышленная клиника № 0 \ город Примерск, улица Тестовая, 1]
    #line(length: 100%, stroke: 0.8pt)
    #v(2mm)
    #text(size: 19pt, weight: "bold")[МЕДИЦИНСКАЯ СПРАВКА] \
    № #number
  ]
  #v(5mm)
  #field[Пациент][#patient]
  #field[Дата обращения][#day]
  #field[Диагноз][Закрытый перелом лучевой кости левой руки]
  #field[Обстоятельства травмы][Падение на прогулке]
  #field[Лечение][Гипсовая повязка на четыре недели]
  #v(1fr)
  #grid(columns: (1fr, auto), column-gutter: 10mm, align: horizon, field[Врач][А. Выдуманный], rotate(-12deg, stamp))
  #v(1fr)
  #align(center, text(size: 10pt, fill: rgb("#a5281b"))[Образец для песочницы. Не документ: все сведения вымышлены.])
])
