export const STYLE = `
:root {
  color-scheme: light dark;
  --page: light-dark(#f5f6f8, #101319); --card: light-dark(#fff, #191d26); --line: light-dark(#e1e4ea, #2b313e);
  --text: light-dark(#1b2230, #e5e8ef); --soft: light-dark(#5b6576, #9ba5b7); --accent: light-dark(#3b5bdb, #869fff);
  --good: light-dark(#16703c, #66d495); --bad: light-dark(#bb2531, #ff8c94); --odd: light-dark(#9a4f00, #f5b662);
  --unsure: light-dark(#6741c4, #b9a2ff);
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0 auto; padding: 32px 24px; max-width: 1280px; background: var(--page); color: var(--text);
  font: 14px/1.5 system-ui, sans-serif; }
code { font: 13px/1.5 ui-monospace, "DejaVu Sans Mono", Menlo, Consolas, monospace; white-space: pre-wrap;
  font-variant-ligatures: none; }
h1 { display: flex; align-items: center; gap: 12px; margin: 0; font-size: 24px; }
h2 { margin: 0 0 12px; font-size: 15px; }
p { margin: 4px 0; }
section, .tile { background: var(--card); border: 1px solid var(--line); border-radius: 10px; }
section { margin-top: 16px; padding: 16px 20px; overflow-wrap: anywhere; }
.soft, th { color: var(--soft); }
.portable, .passed { --tone: var(--good); }
.differs, .failed, .example, .unexpected { --tone: var(--bad); }
.rejected { --tone: var(--odd); }
.unknown { --tone: var(--unsure); }
.baselined, .skipped, .accepted { --tone: var(--soft); }
.badge { display: inline-block; padding: 1px 9px; border-radius: 99px; font-size: 12px; font-weight: 600;
  white-space: nowrap; color: var(--tone); background: color-mix(in srgb, var(--tone) 13%, transparent); }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(130px, 1fr)); gap: 12px; margin-top: 20px; }
.tile { padding: 12px 16px; color: var(--soft); }
.tile b { display: block; font-size: 26px; line-height: 1.2; color: var(--tone); }
.charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(420px, 100%), 1fr)); gap: 0 16px; }
.bar { display: grid; grid-template-columns: var(--label, 14em) 1fr 3.5em; align-items: center; gap: 10px; width: 100%;
  padding: 3px 4px; border: 0; border-radius: 6px; background: none; color: inherit; font: inherit; text-align: left; }
button.bar { cursor: pointer; }
button.bar:hover, button.bar[aria-pressed=true] { background: var(--page); }
.bar > :last-child { text-align: right; color: var(--soft); font-variant-numeric: tabular-nums; }
.track { display: flex; height: 12px; }
.track i { background: var(--tone, var(--accent)); border-radius: 3px; margin-right: 1px; min-width: 2px; }
.engines { --label: 6em; }
.engines .bar { padding-block: 7px; }
form { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; margin-bottom: 8px; }
input, select, form button { padding: 6px 10px; border: 1px solid var(--line); border-radius: 7px;
  background: var(--page); color: inherit; font: inherit; }
input { flex: 1 1 220px; }
output { min-width: 8em; text-align: right; color: var(--soft); }
table { width: 100%; table-layout: fixed; border-collapse: collapse; }
th, td { padding: 8px 6px; text-align: left; vertical-align: top; border-bottom: 1px solid var(--line); }
thead th { position: sticky; top: 0; background: var(--card); font-size: 12px; }
thead th + th { width: 96px; }
#matrix th + th, #matrix td + td { text-align: center; }
#matrix small { display: block; font-size: 12px; color: var(--soft); }
summary { cursor: pointer; }
.problem > code { padding: 1px 4px; border-radius: 4px; background: var(--page); }
.problem { margin: 10px 0 4px; padding: 2px 0 2px 12px; border-left: 3px solid var(--tone); }
.problem > b { color: var(--tone); }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 2px 8px; margin: 4px 0; }
dt { color: var(--soft); }
dd { margin: 0; min-width: 0; }
mark { color: var(--tone); background: color-mix(in srgb, var(--tone) 16%, transparent); border-bottom: 2px solid; }
ul { margin: 8px 0 0; padding-left: 20px; }
@media (max-width: 860px) {
  body { padding: 16px 8px; }
  .scroll { overflow-x: auto; }
  #matrix { min-width: 820px; }
  .bar { --label: 9em; }
}
`;
