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

  // For loops to count to. With the parameters, Verilator would unroll them for a small sensor: slow to compile, and a
  // crash in 5.032.
  int columns = COLUMNS;
  int rows = ROWS;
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
      for (int column = 0; column < columns; column++) leftovers[ring_head*COLUMNS+column] = 0;
      ring_head = (ring_head + 1) % ROWS;
      leftover_rows = leftover_rows - 1;
    end
  endtask

  task automatic take_frame(input longint now_ps, input longint width_ps);
    for (int row = frame_row; row < ROWS; row++) begin
      for (int column = 0; column < columns; column++) leave(row - frame_row, column, photodiodes.packet(row, column));
    end
    photodiodes.transfer(now_ps, width_ps);
    frame_row = 0;
  endtask

  // The rest is for a sensor with flaws. No two of its cells are alike, so the ring holds all of its charge.
  kai2020_flaws #(.COLUMNS(COLUMNS), .ROWS(ROWS)) flaws ();
  // By cell, what lag kept in the photodiode.
  int lagging[];
  // By column: electrons a second from dark current and smear, and what the last row left behind.
  int rates[0:COLUMNS-1];
  int trailing[0:COLUMNS-1];
  // By line transfer, modulo ROWS: when the row that it takes came in at the far end.
  longint entered_ps[0:ROWS-1];
  int lines = 0;
  int lines_in_frame = 0;

  task automatic store_every_cell;
    longint light;
    leftover_rows = ROWS;
    if (lagging.size() == 0) begin
      leftovers = new[ROWS * COLUMNS];
      lagging   = new[ROWS * COLUMNS];
      for (int column = 0; column < columns; column++) begin
        light = 0;
        for (int row = 0; row < rows; row++) light = light + photodiodes.light_on(row, column);
        rates[column] = flaws.vccd_rate(light / 64'(ROWS) * 64'(WHITE_RATE) / 65_535);
      end
    end
  endtask

  // In 1/256 electron.
  function automatic longint lit(input int row, input int column);
    longint light;
    light = photodiodes.light_on(row, column);
    if (DARK_COLUMNS > 0) begin
      if (column == 0 || column == DARK_COLUMNS - 1) light = flaws.leaked(photodiodes.light_on(row, DARK_COLUMNS));
      if (column == COLUMNS - DARK_COLUMNS || column == COLUMNS - 1)
        light = flaws.leaked(photodiodes.light_on(row, COLUMNS - DARK_COLUMNS - 1));
    end
    return light * (photodiodes.moved_e < 2 ** 25 ? photodiodes.moved_e : 2 ** 25) * 256 / 65_535;
  endfunction

  // Half of each overflow runs away from the HCCD, and then the rest towards it, filling the cells on its way.
  task automatic bloom(input int column);
    longint spilt;
    int place, moved;
    for (int pass = 0; pass < 2; pass++) begin
      spilt = 0;
      for (int step = 0; step < rows; step++) begin
        place = (ring_head + (pass == 0 ? step : ROWS - 1 - step)) % ROWS * COLUMNS + column;
        moved = leftovers[place] - VCCD_E;
        if (moved > 0 && pass == 0) moved = moved / 2;
        if (-64'(moved) > spilt) moved = -32'(spilt);
        leftovers[place] = leftovers[place] - moved;
        spilt = spilt + 64'(moved);
      end
    end
  endtask

  task automatic take_flawed_frame(input longint now_ps, input longint width_ps);
    longint exposed_ps, electrons;
    int defect, site, place, held, kept;
    bit is_defect, overflows, shuttered;
    store_every_cell();
    exposed_ps = now_ps - photodiodes.exposed_since_ps;
    shuttered = photodiodes.shuttered;
    photodiodes.transfer(now_ps, width_ps);
    defect = 0;
    overflows = 0;
    for (int row = 0; row < rows; row++) begin
      for (int column = 0; column < columns; column++) begin
        site = row * COLUMNS + column;
        is_defect = flaws.defect_cell(defect) == site;
        electrons = flaws.photodiode(photodiodes.transfers - 1, row, column, is_defect ? defect : -1, lit(row, column), exposed_ps);
        if (is_defect) defect = defect + 1;
        kept = lagging[site];
        if (!shuttered) electrons = electrons + 64'(kept);
        held = electrons < 64'(PHOTODIODE_E) ? 32'(electrons) : PHOTODIODE_E;
        kept = flaws.lagging(held, PHOTODIODE_E);
        lagging[site] = kept;
        place = (ring_head + row) % ROWS * COLUMNS + column;
        leftovers[place] = leftovers[place] + held - kept + flaws.undrained(electrons, PHOTODIODE_E);
        if (leftovers[place] > VCCD_E) overflows = 1;
      end
    end
    if (overflows) for (int column = 0; column < columns; column++) bloom(column);
    lines_in_frame = 0;
  endtask

  // As the first row leaves, it gets what it gathered in the register, and loses what its transfers left behind.
  task automatic finish_first_row(input longint now_ps);
    int place, electrons, left;
    store_every_cell();
    if (lines_in_frame < ROWS) lines_in_frame = lines_in_frame + 1;
    for (int column = 0; column < columns; column++) begin
      place = ring_head * COLUMNS + column;
      electrons = capped(leftovers[place] + flaws.vccd_charge(lines, column, rates[column], now_ps - entered_ps[lines%ROWS]), VCCD_E);
      left = flaws.deferred_by_v(electrons, lines_in_frame);
      leftovers[place] = capped(electrons - left + trailing[column], VCCD_E);
      trailing[column] = left;
    end
    entered_ps[lines%ROWS] = now_ps;
    lines = lines + 1;
  endtask
  /* verilator lint_on BLKSEQ */
endmodule

`default_nettype wire
