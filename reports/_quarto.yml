project:
  type: default

# The filter runs after Quarto has read its shortcodes, so it never finds one in a client's text.
# It also numbers the sections and builds the contents, which makes both routes alike.
filters:
  - at: post-quarto
    path: theme/fill.lua

format:
  typst:
    template: theme/template.typ
    font-paths: fonts
    shift-heading-level-by: 0
    wrap: none
  html:
    template: theme/template.html
    theme: none
    minimal: true
    embed-resources: true
    html-math-method: plain
    section-divs: false
    wrap: none
  docx:
    wrap: none
