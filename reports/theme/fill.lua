-- Fills a source from content.json, which reservekit writes. Its strings are text, never markup.
-- Without that file, as under a plain `quarto render`, fields and parts show as placeholders.

local List = pandoc.List
local out = dofile("theme/" .. (FORMAT:match("typst") or FORMAT:match("docx") or "html") .. ".lua")

local file = io.open("content.json", "rb")
local content = file and pandoc.json.decode(file:read("a"), false)
  or { preview = true, title = "Title", client = "Client", subtitle = "", mark = "PREVIEW",
       style = "", fields = {}, parts = {}, conditions = {} }
if file then file:close() end

-- Stops the render. reservekit reads fault.json to word the refusal.
local function refuse(kind, name)
  local fault = assert(io.open("fault.json", "wb"))
  fault:write(pandoc.json.encode({ kind = kind, name = name }))
  fault:close()
  io.stderr:write(kind, ": ", name, "\n")
  os.exit(1)
end

local function name_of(element, class)
  return element.attributes.name
    or refuse("usage", ('a .%s has no name. Write it as {.%s name="..."}.'):format(class, class))
end

-- An unknown condition stays, to be refused unless a block around it is left out.
local function condition(element)
  for class, wanted in pairs({ when = true, unless = false }) do
    if element.classes:includes(class) then
      local holds = content.conditions[name_of(element, class)]
      if holds == nil and not content.preview then return nil end
      return (holds == true) == wanted and element.content or {}
    end
  end
end

local function unknown_condition(element)
  if element.classes:includes("when") or element.classes:includes("unless") then
    refuse("condition", element.attributes.name)
  end
end

local function field(span)
  if span.classes:includes("part") then
    refuse("usage", 'a part cannot stand within a line. Write it as ::: {.part name="..."}.')
  end
  if not span.classes:includes("field") then return nil end
  local name = pandoc.utils.stringify(span)
  local value = content.fields[name] or content.preview and { missing = name } or refuse("field", name)
  return value.missing and out.missing("[" .. value.missing .. "]") or out.text(value.text)
end

local function paragraphs(prose)
  return List(prose.texts):map(function(text, n)
    local lead = n == 1 and prose.lead ~= ""
    local start = lead and List { pandoc.Strong(out.text(prose.lead)), pandoc.Space() } or List()
    return pandoc.Para(start .. out.text(text))
  end)
end

local function bullets(items)
  return #items > 0 and List { pandoc.BulletList(List(items):map(paragraphs)) } or List()
end

-- The document as a flat list of items: { blocks }, { header }, { sheet }, { callout } or { index }.
local function items_of(blocks, items)
  for _, block in ipairs(blocks) do
    local is = function(class) return block.t == "Div" and block.classes:includes(class) end
    if is("part") then
      local name = name_of(block, "part")
      local nodes = content.parts[name] or content.preview and {} or refuse("part", name)
      if content.preview then
        items:insert { blocks = { pandoc.Para(out.missing("[" .. name .. "]")) } }
      end
      for _, node in ipairs(nodes) do
        local item = { landscape = node.landscape }
        if node.kind == "title" then
          item.header = pandoc.Header(math.floor(node.level), out.text(node.text))
        elseif node.kind == "sheet" then
          item.sheet = node
        elseif node.kind == "callout" then
          item.callout = { out.text(node.title), List(node.items):map(paragraphs) }
        else
          item.blocks = node.kind == "bullets" and bullets(node.items) or paragraphs(node)
        end
        items:insert(item)
      end
    elseif is("exhibit-index") then
      items:insert { index = true }
    elseif block.t == "Header" then
      items:insert { header = block }
    else
      items:insert { blocks = { block } }
    end
  end
  return items
end

-- Numbers the headings, and lists the entries of the contents and of the index of exhibits.
-- A heading under an unnumbered one is unnumbered.
local function outline(items, numbered)
  local contents, index, counts, plain_from, group = List(), List(), {}, nil, nil
  for n, item in ipairs(items) do
    if item.header then
      local level, number = item.header.level, ""
      if plain_from and level <= plain_from then plain_from = nil end
      if item.header.classes:includes("unnumbered") then plain_from = plain_from or level end
      if numbered and not plain_from and level <= 3 then
        for deeper = 1, 3 do
          counts[deeper] = deeper > level and 0 or (counts[deeper] or 0) + (deeper == level and 1 or 0)
        end
        number = table.concat(counts, ".", 1, level)
      end
      local text = item.header.content:walk { Note = function() return {} end }
      item.entry = { id = "rk-section-" .. n, n = n, level = level, label = number, text = text }
      if level <= 2 then contents:insert(item.entry) end
      group = item.entry
    elseif item.index then
      group = nil
    elseif item.sheet and item.sheet.label ~= "" then
      if group then index:insert { id = group.id, level = 1, label = "", text = group.text } end
      group = nil
      local sheet = item.sheet
      index:insert { id = sheet.id, level = 2, label = sheet.label, text = out.text(sheet.title) }
    end
  end
  return contents, index
end

-- Headings wait for what follows them, so that they turn and break with it.
local function body(items, index)
  local blocks, waiting, landscape, new_page = List(), List(), false, false
  for n, item in ipairs(items) do
    if item.header then
      local breaks = item.header.classes:includes("new-page")
      new_page = new_page or breaks
      waiting:extend(out.heading(item.header, item.entry, breaks))
    end
    if not item.header or n == #items then
      if (item.landscape or false) ~= landscape then
        landscape = not landscape
        blocks:extend(out.turn(landscape))
      elseif new_page then
        blocks:extend(out.new_page())
      end
      if item.sheet then
        blocks:extend(out.sheet(item.sheet, waiting))
      elseif item.callout then
        blocks:extend(out.callout(item.callout[1], item.callout[2], waiting))
      else
        blocks:extend(waiting)
        blocks:extend(item.index and out.index(index) or item.blocks or {})
      end
      waiting, new_page = List(), false
    end
  end
  return blocks .. out.finish(landscape)
end

function Pandoc(doc)
  local layout = pandoc.utils.stringify(doc.meta["reservekit-layout"] or "report")
  if layout ~= "report" and layout ~= "letter" then refuse("layout", layout) end
  local blocks = doc.blocks:walk { Div = condition, Span = condition }
  blocks = blocks:walk { Div = unknown_condition, Span = unknown_condition }:walk { Span = field }
  local items, signatures = items_of(blocks, List()), 0
  local contents, index = outline(items, layout == "report")
  local function signature(div)
    if div.classes:includes("part") then
      refuse("usage", "a part stands inside a list or another block. Move it out, or into a .when.")
    end
    if not div.classes:includes("signature") then return nil end
    signatures = signatures + 1
    -- What comes before a rule stays above the line, so that no page holds a signature alone.
    local above, below = List(), List()
    for _, block in ipairs(div.content) do
      if block.t == "HorizontalRule" then above, below = above .. below, List() else below:insert(block) end
    end
    local blocks = above .. List(out.signature(pandoc.Blocks(below), signatures))
    return #above > 0 and out.together and out.together(blocks) or blocks
  end
  doc.blocks = pandoc.Blocks(body(items, index)):walk { Div = signature }
  -- The title and its kin come from the content, whatever the front matter says.
  for _, key in ipairs { "title", "subtitle", "author", "date", "abstract" } do doc.meta[key] = nil end
  for _, key in ipairs { "title", "client", "subtitle", "mark" } do
    doc.meta["rk-" .. key] = content[key] ~= "" and pandoc.Inlines(out.text(content[key])) or nil
  end
  doc.meta["rk-report"] = layout == "report"
  out.front(doc, content, layout == "report" and contents or nil)
  return doc
end
