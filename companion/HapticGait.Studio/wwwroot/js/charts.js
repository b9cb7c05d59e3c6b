// The signal with its events and cues, and a measure stride by stride. Platform/Plot.cs feeds them.

const Row = { signal: 0, heelStrike: 1, toeOff: 2, cue: 3, mark: 4, stride: 5, noStrides: 6 };
const windowS = 8;
const laneHeight = 12;

// The view trails the newest sample by this, so that it glides although samples come in bursts.
const trailS = 0.35;

const dark = matchMedia('(prefers-color-scheme: dark)');
let colours = {};
dark.addEventListener('change', () => { colours = {}; });
const colour = name => colours[name] ??= getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
const cueColours = ['motor1', 'motor2', 'led1', 'led2', 'aux'];

const clock = seconds => `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;

const axis = more => ({
  stroke: () => colour('muted'), font: '12px system-ui', ticks: { show: false }, grid: { stroke: () => colour('line'), width: 1 }, ...more,
});

const timeAxis = more => axis({
  size: 26, space: 64, incrs: [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600], grid: { show: false },
  values: (plot, ticks) => ticks.map(tick => tick < 0 ? '' : clock(tick)), ...more,
});

function mount(element, options, data) {
  const size = () => ({ width: element.clientWidth, height: element.clientHeight });
  const plot = new uPlot({ ...size(), legend: { show: false }, cursor: { show: false }, ...options }, data, element);
  const redraw = () => plot.redraw(true, true);
  const resizing = new ResizeObserver(() => plot.setSize(size()));
  resizing.observe(element);
  dark.addEventListener('change', redraw);
  plot.hooks.destroy = [() => {
    resizing.disconnect();
    dark.removeEventListener('change', redraw);
  }];
  return plot;
}

/** Draws in the plot's own area, with functions from values to canvas pixels. */
const overlay = draw => plot => {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, 0, bbox.width, bbox.top + bbox.height);
  ctx.clip();
  draw(ctx, bbox, value => plot.valToPos(value, 'x', true), value => plot.valToPos(value, 'y', true));
  ctx.restore();
};

class SignalChart {
  traces = [[[], []], [[], []]];
  events = [];
  cues = [];
  #lanes = [];
  #peak = 200;
  #endS = 0;
  #frame;
  #plot;

  constructor(element, isLive) {
    const trace = (name, width) => ({ stroke: () => colour(name), width, points: { show: false }, paths: uPlot.paths.linear(), pxAlign: 0 });
    const range = () => [-0.8 * this.#peak, 1.1 * this.#peak];
    this.#plot = mount(element, {
      padding: [8, 4, 0, 0],
      scales: { x: { time: false, range: () => [this.#endS - windowS, this.#endS] }, y: { range } },
      axes: [timeAxis(), axis({ size: 42, space: 26 })],
      series: [{}, trace('accent', 2.25)],
      hooks: {
        drawAxes: [overlay((...tools) => this.#drawBehind(...tools))],
        draw: [overlay((...tools) => this.#drawEvents(...tools))],
      },
    }, this.traces[0]);
    if (isLive) this.#glide(performance.now(), performance.now());
  }

  get #newestS() {
    return this.traces[0][0].at(-1) ?? 0;
  }

  addSignal(timeS, rate, trace) {
    const [times, rates] = this.traces[trace];
    if (timeS - times.at(-1) > 0.5) {
      times.push(timeS - 0.25);
      rates.push(null);
    }

    times.push(timeS);
    rates.push(rate);
    this.#peak = Math.max(this.#peak, rate, -rate / 0.8);
  }

  addCue(onS, offS, lane) {
    this.cues.push({ onS, offS, lane });
    if (!this.#lanes.includes(lane)) this.#lanes = [...this.#lanes, lane].sort((a, b) => a - b);
  }

  /** Forgets what has left the view, so memory stays flat. */
  settle() {
    const oldestS = this.#newestS - 1.5 * windowS;
    for (const [times, rates] of this.traces) {
      const first = times.findIndex(timeS => timeS >= oldestS);
      [times, rates].forEach(values => values.splice(0, first < 0 ? values.length : first));
    }

    this.events = this.events.filter(event => event.timeS >= oldestS);
    this.cues = this.cues.filter(cue => cue.offS >= oldestS);
    if (this.#frame === undefined) this.#show(this.#newestS);
  }

  destroy() {
    cancelAnimationFrame(this.#frame);
    this.#plot.destroy();
  }

  #show(endS) {
    this.#endS = endS;
    this.#plot.setData(this.traces[0]);
  }

  #glide(nowMs, lastMs) {
    const behindS = this.#newestS - trailS - this.#endS;
    const pace = Math.max(0, 1 + 2 * behindS);
    const endS = Math.abs(behindS) > windowS ? this.#endS + behindS : this.#endS + pace * Math.min(0.2, (nowMs - lastMs) / 1000);
    if (Math.min(endS, this.#newestS) !== this.#endS) this.#show(Math.min(endS, this.#newestS));
    this.#frame = requestAnimationFrame(nextMs => this.#glide(nextMs, nowMs));
  }

  #drawBehind(ctx, box, x, y) {
    const height = laneHeight * devicePixelRatio;
    for (const { onS, offS, lane } of this.cues) {
      const width = Math.max(3, x(offS) - x(onS));
      ctx.fillStyle = colour(cueColours[lane % 8]);
      ctx.globalAlpha = 0.13;
      ctx.fillRect(x(onS), box.top, width, box.height);
      ctx.globalAlpha = 1;
      ctx.fillRect(x(onS), box.top + box.height - (this.#lanes.indexOf(lane) + 1) * height, width, 0.8 * height);
    }

    const [times, rates] = this.traces[1];
    ctx.strokeStyle = colour('muted');
    ctx.lineWidth = 1.25 * devicePixelRatio;
    ctx.beginPath();
    times.forEach((timeS, i) => rates[i] !== null && ctx[rates[i - 1] === null ? 'moveTo' : 'lineTo'](x(timeS), y(rates[i])));
    ctx.stroke();
  }

  #drawEvents(ctx, box, x, y) {
    const [times, rates] = this.traces[0];
    ctx.strokeStyle = colour('ink');
    ctx.lineWidth = 1.75 * devicePixelRatio;
    for (const { timeS, row } of this.events) {
      const index = times.findIndex(sampleS => sampleS >= timeS);
      if (row === Row.mark) {
        ctx.strokeRect(x(timeS), box.top, 0.01, box.height);
      } else if (times[index] - timeS < 0.1) {
        ctx.fillStyle = colour(row === Row.heelStrike ? 'ink' : 'card');
        ctx.beginPath();
        ctx.arc(x(timeS), y(rates[index]), 4 * devicePixelRatio, 0, 2 * Math.PI);
        ctx.fill();
        ctx.stroke();
      }
    }
  }
}

class StrideChart {
  marks = [];
  target = [];
  #data = [[], []];
  #changed = false;
  #plot;

  constructor(element) {
    const range = (plot, least, most) => {
      const values = [least, most, ...this.target].filter(Number.isFinite);
      const [low, high] = values.length ? [Math.min(...values), Math.max(...values)] : [0, 1];
      const margin = Math.max(0.15 * (high - low), 0.04 * high, 0.01);
      return [low - margin, high + margin];
    };
    this.#plot = mount(element, {
      padding: [8, 14, 0, 0],
      scales: { x: { time: false, range: () => [0, Math.max(60, 1.03 * (this.#data[0].at(-1) ?? 0))] }, y: { range } },
      axes: [timeAxis(), axis({ size: 42, space: 28 })],
      series: [{}, { paths: () => null, points: { show: true, size: 5, width: 0, space: 0, fill: () => colour('accent') } }],
      hooks: { drawAxes: [overlay((...tools) => this.#drawBehind(...tools))] },
    }, this.#data);
  }

  clear() {
    this.#data = [[], []];
    this.#changed = true;
  }

  // Strides from a spell out of range come late, and fill their gap.
  add(timeS, value) {
    if (!Number.isFinite(value)) return;
    const [times, values] = this.#data;
    const index = times.findLastIndex(otherS => otherS < timeS) + 1;
    times.splice(index, 0, timeS);
    values.splice(index, 0, value);
    this.#changed = true;
  }

  settle() {
    if (this.#changed) this.#plot.setData(this.#data);
    this.#changed = false;
  }

  destroy() {
    this.#plot.destroy();
  }

  #drawBehind(ctx, box, x, y) {
    const [least, most] = this.target;
    if (this.target.length) {
      const top = most === null ? box.top : y(most);
      ctx.fillStyle = colour('good-soft');
      ctx.fillRect(box.left, top, box.width, (least === null ? box.top + box.height : y(least)) - top);
    }

    ctx.fillStyle = colour('muted');
    this.marks.forEach(timeS => ctx.fillRect(x(timeS), box.top, devicePixelRatio, box.height));
  }
}

/** With an element for the strides it is a live view; without, a still one. */
export function create(signalElement, strideElement) {
  const signal = new SignalChart(signalElement, Boolean(strideElement));
  const strides = strideElement && new StrideChart(strideElement);
  return {
    add(bytes, target) {
      const rows = new Float32Array(bytes.slice().buffer);
      for (let at = 0; at < rows.length; at += 4) {
        const [row, timeS, first, second] = rows.subarray(at, at + 4);
        if (row === Row.signal) signal.addSignal(timeS, first, second);
        else if (row === Row.cue) signal.addCue(timeS, first, second);
        else if (row === Row.stride) strides.add(timeS, first);
        else if (row === Row.noStrides) strides.clear();
        else signal.events.push({ timeS, row });
        if (row === Row.mark) strides.marks.push(timeS);
      }

      if (strides) strides.target = target ?? [];
      signal.settle();
      strides?.settle();
    },
    destroy: () => [signal, strides].forEach(chart => chart?.destroy()),
  };
}
