// Runs glue_camera from a table in glue_rom, and prints its pins at each clock of the first frame.
`timescale 1ps / 1ps

module camera_bench;
  logic clk = 0, rst = 1;
  wire [9:0] table_address;
  wire [51:0] table_entry;
  wire busy, v1, v2, v2_high, h1, r, fd, sub, hd, vd, hblk, clpob, tvalid, tuser, tlast;
  wire [11:0] tdata;
  int run_clocks = 0;

  glue_rom #(.FILE("table.memh")) rom (.*);
  glue_camera camera (
      .clk, .rst, .table_address, .table_entry, .command(52'd0), .command_valid(1'b0), .trigger(1'b0), .sdi(1'b0),
      .busy, .v1, .v2, .v2_high, .h1, .r, .fd, .sub, .hd, .vd, .hblk, .clpob,
      .frame(!vd), .line(hblk), .left(12'(run_clocks)), .right(12'(100 + run_clocks)),
      .tready(1'b1), .tvalid, .tuser, .tlast, .tdata
  );

  always #4000 clk = !clk;
  always @(posedge clk) rst <= 0;
  always @(posedge clk) run_clocks <= hblk === 1'b1 ? run_clocks + 1 : 0;
  always @(posedge clk) if (tvalid) $display("video %0d %b %b", tdata, tuser, tlast);

  initial begin
    wait (busy === 1'b1);
    @(negedge clk);
    while (busy) begin
      $display("pins %b", {v1, v2, v2_high, fd, sub, hd, vd, hblk, h1, r, clpob});
      @(negedge clk);
    end
    repeat (20) @(posedge clk);
    $finish;
  end
endmodule
