import { Markup } from './markup.js';

export const STYLE = new Markup(`
:root { color-scheme: light dark; --ink: #1c2330; --faint: #5d6778; --line: #d9dee7; --paper: #fff; --tint: #f4f6f9;
  --good: #14733a; --bad: #c1221c; --warn: #8a5a00; --expected: #1d5fc4; }
@media (prefers-color-scheme: dark) { :root { --ink: #e3e8f0; --faint: #9aa5b6; --line: #353d4a; --paper: #14181f;
  --tint: #1d232d; --good: #5fd38a; --bad: #ff8078; --warn: #e8b64c; --expected: #7db1ff; } }
body { font: 15px/1.45 system-ui, sans-serif; color: var(--ink); background: var(--paper); max-width: 1080px;
  margin: 0 auto; padding: 20px 24px 60px; overflow-wrap: anywhere; }
h1 { font-size: 26px; margin: 0; } h2 { font-size: 18px; margin: 28px 0 8px; } h3 { font-size: 15px; margin: 16px 0 6px; }
header { border-left: 6px solid; padding: 6px 16px; background: var(--tint); }
header p, .faint, footer { color: var(--faint); margin: 2px 0; } footer { margin-top: 32px; font-size: 13px; }
.scroll { overflow-x: auto; } table { border-collapse: collapse; width: 100%; font-size: 14px; overflow-wrap: normal; }
th, td { text-align: left; padding: 4px 14px 4px 0; border-bottom: 1px solid var(--line); vertical-align: top; }
th { color: var(--faint); font-weight: 600; }
code, pre, svg text { font: 13px ui-monospace, Menlo, Consolas, monospace; } td code { white-space: nowrap; }
pre { white-space: pre-wrap; } summary { cursor: pointer; margin: 6px 0; }
.finding { border: 1px solid var(--line); border-radius: 6px; padding: 10px 14px; margin: 10px 0; } .finding p { margin: 0 0 4px; }
.pass { color: var(--good); } .fail { color: var(--bad); } .warning, .undecided, .waived { color: var(--warn); }
.absent, .unexercised, .provoked { color: var(--faint); }
svg { width: 100%; } svg path { fill: none; stroke: currentColor; stroke-width: 1.4; } svg text { fill: currentColor; }
svg .expected { color: var(--expected); } svg .marker { color: var(--bad); } svg path.marker { stroke-dasharray: 4 3; }
svg .bus { fill: var(--tint); stroke-width: 1; } svg .unknown { fill: var(--line); stroke: none; }
svg path.trace { fill: var(--expected); stroke: var(--expected); stroke-width: 1; stroke-linejoin: round; }
svg path.threshold { stroke: var(--faint); stroke-width: 1; stroke-dasharray: 2 4; }
svg path.band { fill: var(--good); stroke: none; opacity: 0.25; } svg path.broken { fill: var(--bad); }
figure { margin: 10px 0 22px; break-inside: avoid; } figcaption { margin-bottom: 8px; } figcaption .faint { font-size: 13px; }
.key { display: inline-block; width: 11px; height: 11px; margin: 0 5px -1px 16px; background: currentColor; opacity: 0.5; }
.range { color: var(--expected); } .window { color: #22a559; } .settling { color: #f0a818; }
.timing text { font: 13px system-ui, sans-serif; font-variant-numeric: tabular-nums; } .timing .name { font-weight: 600; }
.timing .small { font-size: 11px; color: var(--faint); } .timing .ink { color: var(--ink); }
.timing .end { text-anchor: end; } .timing .middle { text-anchor: middle; }
.timing rect { fill: currentColor; opacity: 0.24; } .timing .bar { opacity: 0.3; } .timing .marked { opacity: 0.5; }
.timing .grid, .timing .rule { stroke: var(--line); stroke-width: 0.8; }
.timing .guide { stroke: var(--faint); stroke-width: 1; stroke-dasharray: 3 3; }
.timing .wave { stroke-width: 1.6; stroke-linejoin: round; } .timing .video, .timing .span { stroke-width: 2; }
.timing .dot { fill: currentColor; stroke: var(--paper); stroke-width: 1.5; }
td .faint { display: block; font-size: 13px; } .figure { white-space: nowrap; }
td:has(.faint) { min-width: 260px; }
img { image-rendering: pixelated; max-width: 100%; border: 1px solid var(--line); }
`);
