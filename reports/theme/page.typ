// The pages of a report or a letter. This must compile on Typst 0.11 (Quarto 1.5) and later.

#let navy = rgb("1f3a5f")
#let tint = rgb("e6ecf4")
#let grey = rgb("5a6470")
#let alert = rgb("a3261f")
#let serif = if sys.version < version(0, 12, 0) { "Linux Libertine" } else { "Libertinus Serif" }

// Starts a new page unless this much of the present one is left.
#let need(room, above) = {
  block(height: room, breakable: false, above: above, below: 0pt)
  v(-room)
}

// A page that holds only a few lines is filled, not left nearly empty. The last step takes back
// the space above the heading that follows.
#let new-page() = { need(460pt, 44pt); v(-24pt) }

#let missing(words) = highlight(fill: rgb("fff0a8"), extent: 1pt, words)

// Pandoc's names for a rule and for a quotation.
#let horizontalrule = line(length: 100%, stroke: 0.5pt + grey)
#let blockquote(body) = pad(x: 2em, body)

#let section(target, level, number, body) = {
  if level == 1 { need(100pt, 26pt) } else { need(65pt, 18pt) }
  [#heading(level: level, numbering: if number != "" { (..) => number }, body)#target]
}

// A short callout stays whole, and with the section headings just above it.
#let callout(title, body, headings) = block(above: 20pt, below: 14pt, layout(size => {
  let boxed = block(width: size.width, inset: 11pt, fill: tint, stroke: (left: 2.5pt + navy), {
    block(below: 0.9em, text(fill: navy, weight: "bold", title))
    body
  })
  block(breakable: measure(boxed).height > 220pt, headings + boxed)
}))

// A blank of 252 by 60 points above a line. The unseen heading at its top left corner is there
// because Typst writes a named destination for a labelled heading, and for nothing else.
#let signature(target, body) = block(breakable: false, above: 1.6em, {
  block(width: 252pt, height: 60pt, below: 7pt, stroke: (bottom: 0.6pt), {
    show heading: box()
    place(top + left, [#heading(outlined: false, bookmarked: false)[]#target])
  })
  body
})

#let entry(target, number, body, indent, hang) = context link(target, grid(
  columns: (indent, hang, 1fr, 2.2em),
  [], number, [#body #box(width: 1fr, text(fill: grey, weight: "regular", repeat[#h(3pt).]))],
  align(right + bottom, str(locate(target).page())),
))

#let contents(..entries) = {
  block(below: 18pt, text(17pt, fill: navy, weight: "bold")[Contents])
  for (target, level, number, body) in entries.pos() {
    set text(weight: "bold", fill: navy) if level == 1
    let hang = if number == "" { 0em } else if level == 1 { 1.8em } else { 2.4em }
    let above = if level == 1 { 1.3em } else { 0.7em }
    block(above: above, below: 0pt, breakable: false, entry(target, number, body, (level - 1) * 1.8em, hang))
  }
  pagebreak(weak: true)
}

#let exhibit-index(..entries) = if entries.pos() != () {
  let long = entries.pos().len() > 44
  let short(number) = if long { number.replace("Exhibit ", "") } else { number }
  set text(if long { 8.5pt } else { 10pt })
  set par(leading: 0.4em)
  let hang = 0.5em * calc.max(..entries.pos().map(one => short(one.at(2)).len())) + 0.8em
  let lines = for (target, level, number, body) in entries.pos() {
    if level == 1 {
      need(34pt, 1.3em)
      block(above: 0pt, below: 0pt, link(target, text(weight: "bold", fill: navy, body)))
    } else {
      block(above: 0.55em, below: 0pt, breakable: false, entry(target, short(number), body, 0em, hang))
    }
  }
  if long { columns(2, gutter: 20pt, lines) } else { lines }
  // A short index shares its page with the first exhibits.
  if entries.pos().len() > 16 { new-page() } else { v(14pt) }
}

#let title-block(title, client, subtitle, size) = {
  set par(leading: 0.4em)
  block(below: 0.6 * size, text(0.3 * size + 7pt, fill: grey, client))
  block(above: 0pt, below: 0.6 * size, text(size, fill: navy, weight: "bold", title))
  block(above: 0pt, below: 0.6 * size, line(length: 100%, stroke: 1pt + navy))
  block(above: 0pt, below: 22pt, text(0.2 * size + 8pt, subtitle))
}

#let pages(title: "", client: "", subtitle: "", mark: "", cover: true, body) = {
  let brief(words, most) = {
    let letters = words.clusters()
    if letters.len() > most { letters.slice(0, most).join() + "…" } else { words }
  }
  let header = context if here().page() > 1 {
    set text(8.5pt, fill: grey)
    let about = (title, subtitle).filter(words => words != "").join("  |  ")
    block(width: 100%, inset: (bottom: 5pt), stroke: (bottom: 0.4pt + grey), grid(
      columns: (2fr, 3fr), column-gutter: 1em, align: (left + bottom, right + bottom),
      brief(client, 90), brief(about + "", 140),
    ))
  }
  let footer = context if here().page() > 1 or not cover {
    set text(8.5pt, fill: grey)
    let open = query(selector(<rk-long>).before(here()))
    if open != () and open.last().value != "" [#open.last().value: continued on the next page]
    h(1fr)
    [Page #here().page() of #counter(page).final().first()]
  }
  let marks = if mark != "" {
    let size = calc.min(110pt, 800pt / mark.clusters().len())
    place(center + horizon, rotate(-35deg, text(size, fill: luma(244), weight: "bold", mark)))
    place(center + top, pad(x: 65pt, top: 24pt, text(9.5pt, fill: alert, weight: "bold", mark)))
  }
  set document(title: title, date: none)
  // reservekit fits tables to the room that these margins leave.
  set page(
    paper: "us-letter", margin: (x: 65pt, y: 72pt), header-ascent: 16pt,
    header: header, footer: footer, background: marks,
  )
  set text(11pt, font: (serif, "DejaVu Serif", "DejaVu Sans"), lang: "en", hyphenate: false)
  set text(number-type: "lining", number-width: "tabular", ligatures: false)
  set par(leading: 0.68em)
  set list(indent: 0.4em, body-indent: 0.7em, marker: text(fill: navy)[•])
  set table(stroke: none, inset: (x: 6pt, y: 4pt))
  set table.hline(stroke: 0.5pt + navy)
  show heading: it => {
    let (size, below) = ((17pt, 13pt), (13pt, 10pt), (11pt, 8pt)).at(calc.min(it.level, 3) - 1)
    set text(size, fill: navy, weight: "bold")
    block(above: 0pt, below: below, breakable: false, if it.numbering == none { it.body } else {
      grid(columns: 2, column-gutter: 0.7em, (it.numbering)(), it.body)
    })
  }

  if cover {
    place(top + left, dx: -65pt, dy: -72pt, rect(width: 20pt, height: 792pt, fill: navy))
    v(170pt)
    title-block(title, client, subtitle, 32pt)
    pagebreak()
  } else {
    title-block(title, client, subtitle, 21pt)
  }
  body
}
