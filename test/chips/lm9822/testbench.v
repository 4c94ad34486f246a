// A user's plain testbench. One clock makes MCLK and the serial pins, so SEN rises at the very edge of MCLK.
`timescale 1ns / 1ps

module testbench;
  parameter COLOUR_ORDER = 0, LATENCY_PIXELS = 3, T_DDO_PS = 25000;
  parameter real SDI_SETUP = 42;
  parameter SERIAL_ONLY = 0;

  reg clk = 0, mclk = 0, vsmp, clmp, sen, sclk, sdi;
  reg signed [31:0] os_r, os_g, os_b;
  wire [7:0] d;
  wire sdo;

  lm9822 #(.COLOUR_ORDER(COLOUR_ORDER), .LATENCY_PIXELS(LATENCY_PIXELS), .T_DDO_PS(T_DDO_PS)) afe (
      mclk, vsmp, clmp, sen, sclk, sdi, os_r, os_g, os_b, d, sdo);

  always #21 clk = !clk;
  always @(posedge clk) mclk <= !mclk;

  integer cycle = 0, seed = 1;
  always @(negedge mclk) if ($time > 0) begin
    cycle <= cycle + 1;
    vsmp  <= cycle > 4 && cycle % 6 == 0;
    clmp  <= cycle > 4 && cycle < 30;
    os_r  <= 8000000 - (cycle % 6 == 1) * {$random(seed)} % 900000;
    os_g  <= 8100000 - (cycle % 6 == 1) * {$random(seed)} % 900000;
    os_b  <= 8200000 - (cycle % 6 == 1) * {$random(seed)} % 900000;
  end

  integer index;
  reg [7:0] answer;
  task send(input [12:0] word);
    begin
      sen = 0;
      for (index = 12; index >= 0; index = index - 1) begin
        #(100 - SDI_SETUP) sdi = word[index];
        #SDI_SETUP sclk = 1;
        if (index < 12 && index > 3) answer[index-4] = sdo;
        #100 sclk = 0;
      end
      @(negedge mclk) @(posedge clk) sen <= 1;
      repeat (4) @(posedge mclk);
    end
  endtask

  initial begin
    $dumpfile("waves.vcd");
    if (SERIAL_ONLY) $dumpvars(0, mclk, sen, sclk, sdi);
    else $dumpvars(1, afe);
    {sen, sclk, sdi, vsmp, clmp, os_r, os_g, os_b} = {1'b1, 100'd0};
    #400 send(13'h0022);
    // Each of these lands on another cycle of a pixel.
    repeat (6) send({5'h05, 3'd0, cycle[4:0]});
    send(13'h0123);
    send(13'h1100);
    send(13'h1fff);
    $display("read %h", answer);
    #3000 $finish;
  end
endmodule
