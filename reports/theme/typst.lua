-- How fill.lua writes Typst: calls to page.typ and sheet.typ, with all text in string literals.

local List, out = pandoc.List, {}

local function raw(code) return pandoc.RawBlock("typst", code) end
local function inline(code) return pandoc.RawInline("typst", code) end

local function quoted(text)
  local function escape(c) return ("\\u{%x}"):format(c:byte()) end
  return '"' .. text:gsub('[\\"{\n]', escape) .. '"'
end

local function call(start, blocks) return List { raw(start .. "[") } .. List(blocks) .. { raw("]") } end
local function line(start, inlines, stop)
  return pandoc.Plain(List { inline(start .. "[") } .. List(inlines) .. { inline("]" .. stop) })
end

local function entries(name, list)
  local blocks = List { raw("#" .. name .. "(") }
  for _, entry in ipairs(list) do
    local start = ("(<%s>, %d, %s, "):format(entry.id, entry.level, quoted(entry.label))
    blocks:insert(line(start, entry.text, "),"))
  end
  return blocks .. { raw(")") }
end

function out.text(text) return List { inline("#" .. quoted(text) .. ";") } end
function out.missing(text) return List { inline("#missing(" .. quoted(text) .. ");") } end
function out.new_page() return { raw("#new-page()") } end
function out.turn(landscape) return { raw(("#set page(flipped: %s)"):format(landscape)) } end
function out.finish() return {} end
function out.index(list) return entries("exhibit-index", list) end
function out.together(blocks) return call("#block(breakable: false, width: 100%)", blocks) end
function out.signature(blocks, n) return call(("#signature(<signature-%d>)"):format(n), blocks) end
function out.sheet(sheet, headings) return call(('#sheet(json("%s.json"))'):format(sheet.id), headings) end

function out.heading(header, entry)
  local start = ("#section(<%s>, %d, %s)"):format(entry.id, entry.level, quoted(entry.label))
  local own = header.identifier ~= "" and ("#metadata(none)#label(%s)"):format(quoted(header.identifier))
  return { line(start, List(header.content) .. { inline(own or "") }, "") }
end

function out.callout(title, items, headings)
  local list = List(#items > 0 and { pandoc.BulletList(items) } or {})
  return List { line("#callout(", title, ")[") } .. list .. call("]", headings)
end

function out.front(doc, content, contents)
  local arguments = List { "title", "client", "subtitle", "mark" }:map(function(key)
    return key .. ": " .. quoted(content[key])
  end)
  doc.meta["rk-arguments"] = pandoc.Inlines { inline(table.concat(arguments, ", ")) }
  if contents then doc.blocks = entries("contents", contents) .. doc.blocks end
end

return out
