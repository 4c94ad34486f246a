// A plain Verilog testbench for rtl/ad9849.f or rtl/ad9848.f: power-up, a read, and two short fields of a ramp.
`timescale 1ns / 1ps
`ifndef CHIP
`define CHIP ad9849
`define BITS 12
`endif

module testbench;
  parameter SERIAL_ONLY = 0;
  parameter real SDI_SETUP = 25;

  // CLI rises at 48 ns and then every 96 ns, so a position is 2 ns. Like the others, it starts as X.
  reg cli, hd, vd, sl, sck, host_bit, host_drives;
  reg signed [31:0] ccdin;
  wire sdi = host_drives ? host_bit : 1'bz;
  wire h1, h2, h3, h4, rg;
  wire [`BITS-1:0] d;

  `CHIP afe (
      .cli(cli), .hd(hd), .vd(vd), .sl(sl), .sck(sck), .sdi(sdi), .ccdin(ccdin),
      .clpob(1'b1), .clpdm(1'b1), .hblk(1'b1), .pblk(1'b1),
      .h1(h1), .h2(h2), .h3(h3), .h4(h4), .rg(rg), .d(d)
  );

  initial begin
    cli = 1;
    #0 cli = 0;
    forever #48 cli = !cli;
  end

  // The level changes at the very instants of SHD and SHP, which must take the one before.
  integer pixel = 0;
  initial ccdin = 8_000_000;
  always @(posedge cli) begin
    #6 ccdin = 8_000_000;
    #56 ccdin = 8_000_000 - 10_000 * (pixel % 32);
    pixel = pixel + 1;
  end

  // A frame takes 1.6 us. With `reads`, the host lets go of SDI after the address.
  reg [5:0] answer;
  task frame(input [7:0] address, input [5:0] word, input reads);
    integer index;
    begin
      sl = 0;
      for (index = 0; index < 14; index = index + 1) begin
        #10 host_drives = !(reads && index >= 8);
        #(40 - SDI_SETUP) host_bit = {word, address} >> index;
        #SDI_SETUP sck = 1;
        answer = {sdi, answer[5:1]};
        #50 sck = 0;
      end
      #50 sl = 1;
      #150;
    end
  endtask

  task field;
    integer line;
    for (line = 0; line < 3; line = line + 1) begin
      @(negedge cli) {hd, vd} = {1'b0, line != 0};
      @(negedge cli) {hd, vd} = 2'b11;
      repeat (62) @(negedge cli);
    end
  endtask

  initial begin
    $dumpfile("waves.vcd");
    if (SERIAL_ONLY) $dumpvars(0, sl, sck, sdi);
    else $dumpvars(1, afe);
    {hd, vd, sl, sck, host_bit, host_drives} = 6'b111001;
    #400;
    frame(8'h26, 0, 0);
    frame(8'h26, 1, 0);
    frame(8'h19, 1, 0);
    frame(8'h84, 0, 0);
    frame(8'h16, 1, 0);
    frame(8'h19, 0, 0);
    // Line 0 starts at 10.608 us.
    field;
    frame(8'h1a, 1, 0);
    frame(8'hf0, 0, 1);
    $display("read %h, then sdi %b", answer, sdi);
    frame(8'h1a, 0, 0);
    frame(8'he9, 0, 0);
    frame(8'hef, 0, 0);
    frame(8'h06, 6'h20, 0);
    $display("h2 %b, rg %b, d %b", h2, rg, d);
    field;
    $finish;
  end
endmodule
