// A user's testbench: logic on one 71.4 MHz clock, whose outputs are unknown until its first edge.
`timescale 1ns / 1ps

module testbench;
  parameter SERIAL_ONLY = 0;
  parameter real SDATA_SETUP = 40;

  reg clk = 0;
  always #7 clk = !clk;

  reg adcclk, shp, shd, clpob, clpdm, pblk;
  reg signed [31:0] ccdin, auxin;
`ifdef VERILATOR
  initial {adcclk, shp, shd, clpob, clpdm, pblk} = 6'b111111;
`endif
  integer phase = 0, pixel = 0;

  // The clamp pulses and AUXIN change on the very edge on which ADCCLK rises.
  always @(posedge clk) begin
    phase  <= (phase + 1) % 4;
    adcclk <= phase < 2;
    shp    <= phase != 0;
    shd    <= phase != 2;
    ccdin  <= phase < 2 ? 1_500_000 : 1_480_000 - (pixel % 32 < 16 ? 0 : pixel * 1500);
    if (phase == 0) begin
      pixel <= pixel + 1;
      clpdm <= !(pixel % 32 >= 2 && pixel % 32 < 7);
      clpob <= !(pixel % 32 >= 9 && pixel % 32 < 13);
      pblk  <= pixel % 32 != 31;
      auxin <= 300_000 + pixel % 7 * 50_000;
    end
  end

  reg sl = 1, sck = 0, host = 0, driving = 0;
  wire sdata = driving ? host : 1'bz;
  wire [9:0] d;
  wire signed [31:0] dac1, dac2;

  // STBY and two of the analog inputs are left open.
  ad9806 afe (
      .adcclk(adcclk), .shp(shp), .shd(shd), .clpob(clpob), .clpdm(clpdm), .pblk(pblk), .stby(),
      .sl(sl), .sck(sck), .sdata(sdata), .ccdin(ccdin), .auxin(auxin), .auxmid(), .adcin(),
      .d(d), .dac1(dac1), .dac2(dac2)
  );

  reg [13:0] heard;

  task frame(input read, input [2:0] address, input [9:0] data);
    reg [13:0] bits;
    integer index;
    begin
      bits = {data, address, read};
      sl = 0;
      driving = 1;
      for (index = 0; index < 14; index = index + 1) begin
        #(50 - SDATA_SETUP) host = bits[index];
        #(SDATA_SETUP) sck = 1;
        heard[index] = sdata;
        #50 sck = 0;
        if (read && index == 3) driving = 0;
      end
      #50 sl = 1;
      driving = 0;
      #550;
    end
  endtask

  initial begin
    $dumpfile("waves.vcd");
    if (SERIAL_ONLY) $dumpvars(0, sl, sck, sdata);
    else $dumpvars(1, afe);
    #1000 frame(0, 1, 95);
    frame(0, 2, 51);
    frame(0, 7, 1);
    frame(1, 1, 0);
    $display("read %0d, then sdata %b", heard[13:4], sdata);
    frame(0, 0, 10'h3c0);
    $display("d %b", d);
    frame(0, 0, 10'h101);
    frame(0, 0, 10'h302);
    #2000 $finish;
  end
endmodule
