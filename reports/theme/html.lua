-- How fill.lua writes HTML.

local List, out = pandoc.List, {}

local function raw(markup) return pandoc.RawBlock("html", markup) end
local function div(class, blocks) return pandoc.Div(blocks, { class = class }) end

local function numbered(label, text)
  if label == "" then return List(text) end
  return List { pandoc.Span(out.text(label), { class = "rk-number" }), pandoc.Space() } .. List(text)
end

local function links(list)
  return list:map(function(entry)
    local class = { class = "rk-level-" .. entry.level }
    return pandoc.Plain { pandoc.Link(numbered(entry.label, entry.text), "#" .. entry.id, "", class) }
  end)
end

function out.text(text)
  local function escape(c) return c == "\n" and "<br>" or ("&#%d;"):format(c:byte()) end
  return List { pandoc.RawInline("html", (text:gsub("[&<>\"'{\n]", escape))) }
end

function out.missing(text) return List { pandoc.Span(out.text(text), { class = "rk-missing" }) } end
function out.new_page() return {} end
function out.turn() return {} end
function out.finish() return {} end
function out.index(list) return { div("rk-index", links(list)) } end
function out.signature(blocks) return { div("rk-signature", blocks) } end
function out.sheet(sheet, headings) return headings .. { raw(sheet.raw) } end

function out.heading(header, entry)
  header.content = List { pandoc.Span({}, { id = entry.id }) } .. numbered(entry.label, header.content)
  return { header }
end

function out.callout(title, items, headings)
  local box = div("rk-callout", { pandoc.Para { pandoc.Strong(title) }, pandoc.BulletList(items) })
  return headings .. { box }
end

function out.front(doc, content, contents)
  local file = assert(io.open("theme/report.css", "rb"))
  doc.meta["rk-style"] = pandoc.Blocks { raw(content.style .. file:read("a")) }
  file:close()
  doc.meta["rk-contents"] = contents and pandoc.Blocks(links(contents))
  doc.meta.pagetitle = doc.meta.pagetitle or "Report" -- Pandoc asks for one; the template has its own
end

return out
