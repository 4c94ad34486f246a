// A user's testbench: master mode from a SYNC pulse, then standby, slave mode, and floating data outputs.
`timescale 1ns / 1ps

module testbench;
  parameter SERIAL_ONLY = 0;
  parameter real SDATA_SETUP = 10;

  reg cli = 0, running = 0, sl = 1, sck = 0, sdata, sync_low = 0, drives_syncs = 0, hd_level = 1, vd_level = 1;
  reg signed [31:0] ccdin = 1300000;
  wire sync = sync_low ? 1'b0 : 1'bz;
  wire hd = drives_syncs ? hd_level : 1'bz, vd = drives_syncs ? vd_level : 1'bz;
  wire h1, h2, gpo1;
  wire [11:0] d;
  integer word, line;

  ad9920a afe (
      .cli(cli), .sync(sync), .sl(sl), .sck(sck), .sdata(sdata), .vdr_en(1'b1), .xsubcnt(1'b1), .legen(1'b1),
      .ccdin(ccdin), .hd(hd), .vd(vd), .h1(h1), .h2(h2), .gpo1(gpo1), .d(d)
  );

  always #12.5 cli = running && !cli;
  always @(cli) if (running) ccdin <= #1 cli ? 1300000 - $time % 4001 * 100 : 1300000;

  task send(input [27:0] value, input integer bits);
    integer index;
    for (index = 0; index < bits; index = index + 1) begin
      #(20 - SDATA_SETUP) sdata = value[index];
      #(SDATA_SETUP) sck = 1;
      #20 sck = 0;
    end
  endtask

  task write(input [11:0] address, input [27:0] value);
    begin
      #20 sl = 0;
      send(address, 12);
      send(value, 28);
      #20 sl = 1;
    end
  endtask

  function [27:0] pair(input [12:0] low, input [12:0] high);
    pair = {high, low};
  endfunction

  // One pattern, one sequence from word 48, and one field from word 88.
  function [27:0] memory(input integer at);
    case (at)
      0: memory = pair(2, 5);
      30: memory = pair(3, 4);
      48: memory = 3;
      49, 50, 90: memory = 20;
      54: memory = 28'h8000;
      58: memory = pair(1, 6);
      59: memory = 2;
      73, 76: memory = pair(1, 8);
      82: memory = pair(10, 14);
      95: memory = pair(0, 3);
      96: memory = pair(1, 8191);
      default: memory = 0;
    endcase
  endfunction

  initial begin
    $dumpfile("waves.vcd");
    if (SERIAL_ONLY) $dumpvars(0, sl, sck, sdata);
    else $dumpvars(1, afe);
    write(12'h028, 28'h21);
    #20 sl = 0;
    send(12'h400, 12);
    for (word = 0; word < 104; word = word + 1) send(memory(word), 28);
    #20 sl = 1;
    write(12'h000, 4);
    write(12'h01c, 28'h8000);
    write(12'h036, 28'h111101);
    write(12'h075, 1 << 14);
    write(12'h077, 3 + (9 << 14));
    write(12'h011, 1);
    write(12'h013, 5);
    running = !SERIAL_ONLY;
    write(12'h014, 1);
    $display("hd %b, h2 %b, gpo1 %b", hd, h2, gpo1);
    sync_low = 1;
    write(12'h020, 1);
    sync_low = 0;
    if (SERIAL_ONLY) #100 $finish;
    #4000 write(12'h000, 5);
    write(12'h000, 4);
    write(12'h00e, 28'h100);
    write(12'h020, 0);
    #100 drives_syncs = 1;
    for (line = 0; line < 6; line = line + 1) begin
      repeat (22) @(negedge cli);
      {hd_level, vd_level} = {1'b0, line % 3 != 0};
      repeat (2) @(negedge cli);
      {hd_level, vd_level} = 2'b11;
    end
    write(12'h001, 1);
    #100 $display("d %b", d);
    $finish;
  end
endmodule
