project:
  type: default

# The filter runs after Quarto's own, so Quarto never reads a client's text as markup.
# It also numbers the sections and builds the contents, which makes both routes alike.
filters:
  - at: post-render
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
