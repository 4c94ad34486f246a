// A user's glue for kai2020-ad9806: the reference parts, with a change that a plusarg chooses.
`timescale 1ps / 1ps

module kai2020_ad9806_glue (
    input  wire        clk, rst, trigger,
    output wire [ 9:0] table_address,
    input  wire [51:0] table_entry,
    output wire        v1, v2, v2_high, fd, sub, h1, h2, h1br, h2br, r,
    output wire        shp, shd, adcclk, pblk, clpob, clpdm, stby, sl, sck,
    inout  wire        sdata,
    input  wire [ 9:0] d_left, d_right,
    output wire        tvalid, tuser, tlast,
    output wire [ 9:0] tdata,
    input  wire        tready
);
  bit active_high, invert_clamps, swap, early_adcclk, extra_stage, no_gain, asleep;
  initial begin
    active_high = $test$plusargs("active_high");
    invert_clamps = $test$plusargs("invert_clamps");
    swap = $test$plusargs("swap");
    early_adcclk = $test$plusargs("early_adcclk");
    extra_stage = $test$plusargs("extra_stage");
    no_gain = $test$plusargs("no_gain");
    asleep = $test$plusargs("asleep");
  end

  wire vd, hblk, sdo, own_shp, own_shd, own_adcclk;
  wire [2:0] clamps;
  logic [9:0] d_q;
  always @(posedge own_adcclk) d_q <= d_left;

  wire writes_modes = table_entry[51] && table_entry[3:1] == 0;
  wire writes_pga = table_entry[51] && table_entry[3:1] == 1;
  wire [51:0] entry =
      active_high && writes_modes ? table_entry | 52'h300 : no_gain && writes_pga ? table_entry & ~52'h3ff0 : table_entry;

  // verilator lint_off PINCONNECTEMPTY
  glue_camera #(.WIDTH(10)) camera (
      .table_entry(entry), .shp(own_shp), .shd(own_shd), .adcclk(own_adcclk),
      .pblk(clamps[2]), .clpob(clamps[1]), .clpdm(clamps[0]),
      .left(extra_stage ? d_q : d_left), .right(d_right), .frame(!vd), .line(hblk), .sdi(1'b0), .sdo_enable(),
      .command(52'd0), .command_valid(1'b0), .command_ready(), .loaded(), .busy(), .overflow(), .hd(), .received(), .*
  );

  assign {shp, shd} = (swap ? {own_shd, own_shp} : {own_shp, own_shd}) ^ {2{active_high}};
  assign {pblk, clpob, clpdm} = clamps ^ {3{active_high || invert_clamps}};
  assign adcclk = own_adcclk ^ early_adcclk;
  assign stby = asleep;
  assign sdata = sdo;
endmodule
