// The reference glue, with the one fault that +fault=NAME chooses.
`timescale 1ps / 1ps

module scanner_glue (
    input  wire        clk, rst, start, sdo,
    input  wire [63:0] registers,
    input  wire [ 3:0] divide,
    input  wire [ 6:0] latency,
    input  wire [11:0] width,
    input  wire [15:0] height,
    input  wire [ 7:0] d,
    output wire [13:0] sample,
    output wire        ready, sample_valid, mclk, vsmp, clmp, sen, sclk, sdi, sh, rs, phi, step
);
  string fault;
  bit late, no_step, no_reset, no_samples, stray_samples, short_sh, phi_in_sh, phi_in_rs, short_rs, vsmp_on_rise;
  bit no_clamp, never_ready;

  initial begin
    if (!$value$plusargs("fault=%s", fault)) fault = "none";
    {late, no_step, no_reset} = {fault == "late", fault == "no-step", fault == "no-reset"};
    {no_samples, stray_samples} = {fault == "no-samples", fault == "stray-samples"};
    {short_sh, phi_in_sh, phi_in_rs} = {fault == "short-sh", fault == "phi-in-sh", fault == "phi-in-rs"};
    {short_rs, vsmp_on_rise} = {fault == "short-rs", fault == "vsmp-on-rise"};
    {no_clamp, never_ready} = {fault == "no-clamp", fault == "never-ready"};
  end

  wire good_ready, good_valid, good_vsmp, good_clmp, good_sh, good_rs, good_phi, good_step, later_rs;
  logic vsmp_q = 0, phi_q = 0;

  good_glue good (
      .latency(late ? latency + 7'(divide) : latency), .ready(good_ready), .sample_valid(good_valid), .vsmp(good_vsmp),
      .clmp(good_clmp), .sh(good_sh), .rs(good_rs), .phi(good_phi), .step(good_step), .*);

  always @(posedge clk) {vsmp_q, phi_q} <= {good_vsmp, good_phi};
  transport_delay #(.DELAY_PS(15_000)) delay (.data_i(good_rs), .data_o(later_rs));

  assign ready = good_ready && !never_ready;
  assign sample_valid = good_valid && !no_samples || stray_samples && sclk;
  assign vsmp = vsmp_on_rise ? vsmp_q : good_vsmp;
  assign clmp = good_clmp && !no_clamp;
  assign sh = good_sh && !(short_sh && good_vsmp);
  assign rs = good_rs && !no_reset && !(short_rs && later_rs) || phi_in_rs && (good_phi || phi_q);
  assign phi = good_phi || phi_in_sh && good_sh && good_vsmp;
  assign step = good_step && !no_step;
endmodule
