// A table with its title, notes and chart. reservekit has chosen the page, type size and widths.

#import "page.typ": grey, navy, need, tint

#let cells(row, across) = {
  if row.style == "heading" {
    let words = text(style: "italic", fill: navy, row.texts.first())
    return (table.cell(colspan: across, align: left, inset: (top: 0.8em), words),)
  }
  let cells = row.texts
  for n in row.struck { cells.at(n) = text(fill: grey, strike(cells.at(n))) }
  // The closing parenthesis hangs, so that digits line up.
  for n in row.negative { cells.at(n) = [#cells.at(n)#h(-0.31em)] }
  if row.style == "total" {
    (table.hline(stroke: 0.4pt + navy), ..cells.map(strong))
  } else if row.style == "selected" {
    cells.map(cell => table.cell(fill: tint, strong(cell)))
  } else { cells }
}

#let panel(data, size) = {
  set text(size * 1pt)
  set par(leading: 0.45em)
  let sides = data.aligns.map(side => if side == "left" { left } else { right })
  // A heading over figures wraps before it runs into its neighbor.
  let label((words, side)) = table.cell(
    inset: (top: 0.55em) + if side == right and " " in words { (left: 0.75em) } else { (:) },
    align(bottom, text(fill: navy, weight: "bold", words)),
  )
  // Rows of words need more air, to show where one ends.
  let air = if right in sides { 0.35em } else { 0.47em }
  block(above: 7pt, below: 7pt, stroke: (bottom: 0.8pt + navy), table(
    columns: data.widths.map(width => width * 1pt),
    align: sides,
    stroke: none,
    inset: data.gutters.map(gutter => (left: 0.4em + gutter * 1pt, right: 0.45em, y: air)),
    table.header(
      table.hline(stroke: 0.8pt + navy),
      ..data.labels.zip(sides).map(label),
      ..data.numbers.map(number => text(fill: grey, number)),
      table.hline(stroke: 0.4pt + navy),
    ),
    ..data.rows.map(row => cells(row, sides.len())).flatten(),
  ))
}

// `headings` are the section headings just above the sheet, which stay on its page.
#let sheet(data, headings) = {
  let (width, room) = (data.page.width * 1pt, data.page.height * 1pt - 4pt)
  let name = if data.label == "" { data.title } else { data.label }
  let head = {
    headings
    block(above: 12pt, below: 0pt, {
      set text(if data.label == "" { 10.5pt } else { 11.5pt }, fill: navy, weight: "bold")
      [#metadata(none)#label(data.id)]
      if data.label != "" [#data.label #h(0.5em)]
      data.title
    })
    if data.caption != "" { block(above: 6pt, below: 0pt, text(9pt, fill: grey, data.caption)) }
    if data.lead != "" { block(above: 8pt, below: 0pt, par(leading: 0.55em, text(9.5pt, data.lead))) }
  }
  let notes = for note in data.notes {
    block(above: 4.5pt, below: 0pt, par(leading: 4pt, text(8.5pt, fill: grey, note)))
  }
  let chart(scale) = if data.chart != none {
    let picture = image("/" + data.chart.path, width: scale * data.chart.width * 1pt, alt: "Chart: " + data.title)
    block(above: 10pt, below: 0pt, width: 100%, align(center, picture))
  }
  let count = data.panels.len()
  let pieces = data.panels.enumerate().map(((n, one)) => {
    if n == 0 { head }
    if count > 1 {
      block(above: 10pt, below: 0pt, text(9pt, fill: grey, style: "italic")[#name, part #(n + 1) of #count])
    }
    panel(one, data.size)
    if n == count - 1 { notes }
  })
  if pieces == () { pieces = (head + notes,) }

  let kept(body) = block(width: 100%, breakable: false, above: 21pt, below: 16pt, body)
  let height(body) = measure(block(width: width, body)).height
  if data.flows and count == 1 {
    let marked = [#metadata(name)<rk-long>] + pieces.join() + [#metadata("")<rk-long>]
    return need(130pt, 21pt) + block(width: 100%, above: 0pt, below: 16pt, marked)
  }
  // Measuring is slow, so trust the estimate where it leaves no doubt.
  if data.height * 1pt < 0.72 * room { return kept(pieces.join() + chart(1)) }
  context {
    let spare = if data.height * 1pt > 2 * room { -1pt } else { room - height(pieces.join()) }
    // A chart gives up a little more of its size to stay with its table.
    let scale = if data.chart == none { 1 } else { calc.min(1, (spare - 12pt) / (data.chart.height * 1pt)) }
    if spare >= 0pt and scale >= 0.85 { return kept(pieces.join() + chart(scale)) }
    [#metadata(name)<rk-long>]
    for (n, piece) in pieces.enumerate() {
      let long = count > 0 and data.panels.at(n).height * 1pt > 1.5 * room
      if not long and height(piece) <= room { kept(piece) } else {
        need(200pt, 24pt)
        block(width: 100%, above: 0pt, below: 18pt, piece)
      }
    }
    if data.chart != none { kept(text(9pt, fill: grey, style: "italic")[#name, continued] + chart(1)) }
    [#metadata("")<rk-long>]
  }
}
