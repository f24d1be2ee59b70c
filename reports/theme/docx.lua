-- How fill.lua writes Word, in the styles of word-styles.xml.
-- reservekit turns each rk-section comment into the end of a section.

local List, out = pandoc.List, {}

local function raw(xml) return pandoc.RawBlock("openxml", xml) end
local function inline(xml) return pandoc.RawInline("openxml", xml) end
local function styled(style, blocks) return pandoc.Div(blocks, { ["custom-style"] = style }) end
local function paragraph(style, inlines) return styled(style, { pandoc.Para(inlines) }) end
local function section(kind) return raw("<!--rk-section " .. kind .. "-->") end
local function bookmark(entry) return (entry.id:gsub("-", "_")) end

local TAB = inline("<w:r><w:tab/></w:r>")
local FIELD_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'

local function field_start(code)
  return '<w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText xml:space="preserve"> '
    .. code .. ' </w:instrText></w:r><w:r><w:fldChar w:fldCharType="separate"/></w:r>'
end

local function numbered(label, text)
  return (label ~= "" and out.text(label) .. { TAB } or List()) .. List(text)
end

-- Only Word knows its page numbers, so their fields start empty.
local function entries(list, style, code)
  return list:map(function(entry, n)
    local start = (code and n == 1 and field_start(code) or "")
      .. ('<w:hyperlink w:anchor="%s">'):format(bookmark(entry))
    local stop = field_start("PAGEREF " .. bookmark(entry) .. " \\h") .. FIELD_END
      .. "</w:hyperlink>" .. (code and n == #list and FIELD_END or "")
    local name = style .. entry.level .. (code and entry.label == "" and "Plain" or "")
    return paragraph(name, List { inline(start) } .. numbered(entry.label, entry.text) .. { TAB, inline(stop) })
  end)
end

function out.text(text)
  local inlines = List()
  for line in (text .. "\n"):gmatch("(.-)\n") do
    if #inlines > 0 then inlines:insert(pandoc.LineBreak()) end
    inlines:insert(pandoc.Str(line))
  end
  return inlines
end

function out.missing(text) return List { pandoc.Span(out.text(text), { ["custom-style"] = "Missing" }) } end
function out.turn(landscape) return { section(landscape and "portrait" or "landscape") } end
function out.finish(landscape) return { section(landscape and "landscape" or "portrait") } end
function out.index(list) return entries(list, "ExhibitIndex") end

function out.new_page()
  return { raw('<w:p><w:pPr><w:pStyle w:val="ExhibitEnd"/><w:keepNext/><w:pageBreakBefore/></w:pPr></w:p>') }
end

function out.heading(header, entry)
  local id = 100000 + entry.n
  local mark = ('<w:bookmarkStart w:id="%d" w:name="%s"/><w:bookmarkEnd w:id="%d"/>'):format(id, bookmark(entry), id)
  header.content = List { inline(mark) } .. numbered(entry.label, header.content)
  return { header }
end

function out.sheet(sheet, headings)
  local blocks, chart = headings .. { raw(sheet.raw) }, sheet.chart
  if chart then
    local size = { width = ("%.2fin"):format(chart.width / 72), height = ("%.2fin"):format(chart.height / 72) }
    blocks:insert(paragraph("Chart", { pandoc.Image(out.text("Chart: " .. sheet.title), chart.path, "", size) }))
  end
  return blocks
end

function out.callout(title, items, headings)
  local blocks = headings .. { paragraph("CalloutTitle", title) }
  for _, item in ipairs(items) do blocks:insert(styled("Callout", item)) end
  return blocks
end

function out.signature(blocks)
  return {
    raw('<w:p><w:pPr><w:pStyle w:val="SignatureLine"/></w:pPr></w:p>'),
    styled("Signature", blocks),
    raw('<w:p><w:pPr><w:pStyle w:val="ExhibitEnd"/></w:pPr></w:p>'),
  }
end

function out.front(doc, content, contents)
  local front = List {
    paragraph(contents and "CoverClient" or "Client", out.text(content.client)),
    paragraph(contents and "CoverTitle" or "Title", out.text(content.title)),
    paragraph("Subtitle", out.text(content.subtitle)),
  }
  if contents then
    front:extend { section("cover"), paragraph("TOCHeading", out.text("Contents")) }
    front:extend(entries(contents, "TOC", 'TOC \\o "1-2" \\h \\z'))
    front:extend(out.new_page())
  end
  doc.blocks = front .. doc.blocks
  doc.meta = {}
end

return out
