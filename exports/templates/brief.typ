// The brief. Every word arrives as JSON data, so none of it is ever read as markup.
#let brief = json(bytes(sys.inputs.brief))
#let (ink, muted, blue, orange, rule) = ("#1d2025", "#5c636e", "#0b62a4", "#a84600", "#dedbd3").map(rgb)

// Lets a word that is longer than a line break anywhere.
#show regex("\S{34,}"): it => it.text.clusters().map(box).join(h(0pt, weak: true))
#let small(body) = text(size: 0.85em, fill: muted, body)

#set document(title: brief.title, date: none)
#set text(font: "Source Sans 3", size: 9.5pt * brief.scale, fill: ink, lang: "en", region: "gb")
#set par(leading: 0.5em, spacing: 0.8em)
#set list(spacing: 0.6em, indent: 0pt)
#set strong(delta: 200)
#set page(
  width: 210mm,
  height: brief.height * 1mm,
  margin: (x: 17mm, top: 15mm, bottom: 18mm),
  footer: context small[#brief.source #h(1fr) #counter(page).display("1 / 1", both: true)],
)
#show heading: set text(weight: 600)
#show heading.where(level: 1): set text(size: if brief.long-title { 0.9em } else { 1.4em })
#show heading.where(level: 2): set text(size: 0.9em)
#show heading.where(level: 2): set block(above: 1.3em, below: 0.7em)

#let row(figures, size, ..style) = if figures.len() > 0 {
  grid(
    columns: figures.map(_ => 1fr),
    ..style,
    ..figures.map(figure => {
      let colour = if figure.origin == "tuned" { orange } else { ink }
      stack(
        spacing: 0.55em,
        figure.label,
        text(size: if figure.text.len() > 14 { 1.1em } else { size }, weight: 600, fill: colour, figure.text),
        small(figure.note),
      )
    }),
  )
}

#let chart(one) = block(breakable: false, {
  stack(
    spacing: 0.55em,
    text(weight: 600, size: 1.05em, one.title),
    small(one.subtitle),
    image(bytes(one.svg), format: "svg", width: 100%, alt: one.title),
    small(one.note),
  )
})

#let section(one) = {
  heading(level: 2, one.heading)
  let lines = one.lines.map(((words, lead)) => strong(lead) + words)
  if one.bulleted { list(..lines) } else { stack(spacing: 0.65em, ..lines) }
}

#heading(brief.title)
#block(above: 1.25em, text(size: 1.35em, weight: 600, fill: blue, brief.finding), below: 1em)
#for line in brief.note.split("\n").filter(line => line != "") { par(line) }
#if brief.details.len() > 0 { list(..brief.details) }
#block(below: 1.1em)[*#brief.trust.heading:* #brief.trust.text]

#row(brief.tiles, 2em, inset: (y: 0.7em, right: 0.8em), stroke: (top: 1.2pt + ink))
#row(brief.context, 1.2em, inset: 0.7em, fill: rgb("#f7f5f0"))
#for warning in brief.warnings {
  block(stroke: (left: 2pt + rgb("#f0a04b")), inset: (left: 0.7em, y: 0.15em), warning)
}

#for one in brief.tables {
  heading(level: 2, one.title)
  set text(size: 0.9em)
  table(
    columns: (2.6fr, ..one.header.slice(1).map(_ => 1fr)),
    align: (x, _) => if one.numeric.at(x) { right } else { left },
    inset: (x: 0.3em, y: 0.4em),
    stroke: (_, y) => (bottom: if y == 0 { 0.8pt + ink } else { 0.4pt + rule }),
    table.header(..one.header.map(strong)),
    ..one.rows.flatten(),
  )
}

#v(0.6em)
#grid(columns: (1fr, 1fr), column-gutter: 7mm, row-gutter: 1.6em, ..brief.charts.map(chart))

#block(breakable: false, above: 1.4em, inset: (top: 0.9em), stroke: (top: 0.5pt + rule), {
  set text(size: 0.87em)
  grid(
    columns: (1fr, 1fr),
    column-gutter: 7mm,
    ..brief.closing.chunks(2).map(sections => sections.map(section).join()),
  )
  block(above: 1.2em)[*#brief.reproduce:* #link(brief.link, text(fill: blue, brief.link))]
  brief.left-out
})
#context [#metadata(here().page()) <last-page>]
