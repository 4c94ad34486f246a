// The vertical registers, and the photodiodes that fill them.
// The latest frame is not stored: a packet is worked out when its row leaves, so a dumped row costs nothing.
// Only charge that wrong timing leaves behind is stored, in a ring of rows that is allocated when first needed.
`timescale 1ps / 1ps
`default_nettype none

module kai2020_vccd #(
    parameter integer COLUMNS = 1640,
    parameter integer ROWS = 1214,
    parameter integer DARK_COLUMNS = 16,
    parameter integer DARK_ROWS_FIRST = 2,
    parameter integer DARK_ROWS_LAST = 4,
    parameter integer TV3RD_NS = 8000,
    parameter integer WHITE_RATE = 0,
    parameter integer PHOTODIODE_E = 1,
    parameter integer VCCD_E = 1,
    parameter integer NOISE_E = 0,
    parameter integer NOISE_SEED = 0
);
  /* verilator tracing_off */
  /* verilator lint_off BLKSEQ */  // See kai2020.sv.
  import kai2020_facts::*;

  // The row of the latest frame that is now first; ROWS once all have left.
  int frame_row = ROWS;
  int leftovers[];
  int ring_head = 0;
  // How many rows, from the first, may hold leftovers.
  int leftover_rows = 0;

  kai2020_photodiodes #(
      .SITE_COLUMNS(COLUMNS - 2 * DARK_COLUMNS),
      .SITE_ROWS(ROWS - DARK_ROWS_FIRST - DARK_ROWS_LAST),
      .DARK_COLUMNS(DARK_COLUMNS),
      .DARK_ROWS_FIRST(DARK_ROWS_FIRST),
      .TV3RD_NS(TV3RD_NS),
      .WHITE_RATE(WHITE_RATE),
      .PHOTODIODE_E(PHOTODIODE_E),
      .NOISE_E(NOISE_E),
      .NOISE_SEED(NOISE_SEED)
  ) photodiodes ();

  function automatic int first_row_packet(input int column);
    int electrons;
    electrons = 0;
    if (frame_row < ROWS) electrons = photodiodes.packet(frame_row, column);
    if (leftover_rows > 0) electrons = electrons + leftovers[ring_head*COLUMNS+column];
    return capped(electrons, VCCD_E);
  endfunction

  // Row 0 is the first.
  task automatic leave(input int row, input int column, input int electrons);
    int place;
    place = (ring_head + row) % ROWS * COLUMNS + column;
    if (leftovers.size() == 0) leftovers = new[ROWS * COLUMNS];
    leftovers[place] = capped(leftovers[place] + electrons, VCCD_E);
    if (row >= leftover_rows) leftover_rows = row + 1;
  endtask

  task automatic drop_first_row;
    if (frame_row < ROWS) frame_row = frame_row + 1;
    if (leftover_rows > 0) begin
      for (int column = 0; column < COLUMNS; column++) leftovers[ring_head*COLUMNS+column] = 0;
      ring_head = (ring_head + 1) % ROWS;
      leftover_rows = leftover_rows - 1;
    end
  endtask

  task automatic take_frame(input longint now_ps, input longint width_ps);
    for (int row = frame_row; row < ROWS; row++) begin
      for (int column = 0; column < COLUMNS; column++) leave(row - frame_row, column, photodiodes.packet(row, column));
    end
    photodiodes.transfer(now_ps, width_ps);
    frame_row = 0;
  endtask
  /* verilator lint_on BLKSEQ */
endmodule

`default_nettype wire
