#import "theme/page.typ": *
#import "theme/sheet.typ": sheet

#show: pages.with($rk-arguments$, cover: $if(rk-report)$true$else$false$endif$)

$body$
