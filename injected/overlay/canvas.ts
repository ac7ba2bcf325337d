export interface Box {
  element: Element;
  colour: string;
  dashed?: boolean;
  filled?: boolean;
}

/** One canvas over the page. It is in the document only while it has something to show. */
export class OverlayCanvas {
  private canvas: HTMLCanvasElement | undefined;

  draw(boxes: Box[]): void {
    if (boxes.length === 0) {
      this.canvas?.remove();
      this.canvas = undefined;
      return;
    }
    const canvas = (this.canvas ??= createCanvas());
    canvas.width = innerWidth * devicePixelRatio;
    canvas.height = innerHeight * devicePixelRatio;
    const pen = canvas.getContext('2d');
    if (!pen) return;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.lineWidth = 2;
    for (const { element, colour, dashed, filled } of boxes) {
      const { x, y, width, height } = element.getBoundingClientRect();
      pen.strokeStyle = colour;
      pen.fillStyle = `${colour}33`;
      pen.setLineDash(dashed ? [5, 3] : []);
      pen.strokeRect(x, y, width, height);
      if (filled) pen.fillRect(x, y, width, height);
    }
  }
}

function createCanvas(): HTMLCanvasElement {
  const canvas = document.createElement('canvas');
  canvas.setAttribute('data-provider-lens', 'overlay');
  // Set through the CSSOM, which a strict Content Security Policy allows.
  canvas.style.cssText =
    'all:initial;position:fixed;inset:0;width:100vw;height:100vh;pointer-events:none;z-index:2147483647';
  document.documentElement.append(canvas);
  return canvas;
}
