const slides = [...document.querySelectorAll("body > section")];

// Shrink each slide until it fits a 16:9 page, whatever the shape of the window.
function fit() {
  for (const slide of slides) {
    const body = slide.querySelector(".body");
    slide.style.height = `${(slide.offsetWidth * 9) / 16}px`;
    for (let scale = 121; scale >= 20; scale -= 3) {
      body.style.setProperty("--fit", scale / 100);
      const tall = body.firstChild.offsetHeight > 0.98 * body.clientHeight;
      if (!tall && body.scrollWidth <= body.clientWidth) break;
    }
    slide.style.height = "";
  }
}

const steps = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, " ": 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1 };
addEventListener("keydown", (event) => {
  if (!(event.key in steps) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  slides[Math.round(scrollY / innerHeight) + steps[event.key]]?.scrollIntoView();
});
addEventListener("load", fit);
addEventListener("resize", fit);
