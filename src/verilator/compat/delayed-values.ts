// For Verilator 5.030 and later.
// They keep the `v` of `x <= #D v`, and any index of `x`, in one variable for each statement. So a second change on
// its way overwrites the first, and a user's delay line loses pulses. Here each change keeps a copy of its own.

const FORKED_FUNCTION = /^((?:VL_INLINE_OPT )?VlCoroutine \w+__Vfork_\w+\(.*\) \{\n)([\s\S]*?)^\}/gm;
const SHARED_VALUE = /(?:\w+(?:->|\.))+\w*__Vintra(?:val|idx|lsb)_\w+/g;

export function copyDelayedValues(code: string): string {
  return code.replace(FORKED_FUNCTION, (whole, head: string, body: string) => {
    const wait = body.search(/^ {4}co_await /m);
    // A process that starts others fills in their variables.
    if (wait < 0 || /__Vfork_\w+\(/.test(body)) return whole;
    const shared = [...new Set(body.slice(wait).match(SHARED_VALUE))];
    const copies = shared.map((name, index) => `    auto ccdbench_copy${index} = ${name};\n`);
    const rest = body.slice(wait).replace(SHARED_VALUE, (name) => `ccdbench_copy${shared.indexOf(name)}`);
    return `${head}${body.slice(0, wait)}${copies.join('')}${rest}}`;
  });
}
