// The light on each photoactive site: from the file named by +scene=PATH, or else a built-in pattern.
`timescale 1ps / 1ps
`default_nettype none

module kai2020_scene #(
    parameter integer COLUMNS = 1608,
    parameter integer ROWS = 1208
);
  /* verilator tracing_off */
  localparam int SITES = COLUMNS * ROWS;
  // No light value has this bit, so it shows whether the file reached the last site.
  localparam bit [16:0] UNREAD = 17'h10000;

  // Two-state, so that a simulator does not spend time on random initial values.
  bit [16:0] file_light[0:SITES-1];
  bit from_file;
  string path;

  initial begin
    from_file = $value$plusargs("scene=%s", path) != 0;
    if (from_file) begin
      file_light[SITES-1] = UNREAD;
      $readmemh(path, file_light);
      if (file_light[SITES-1] == UNREAD) $fatal(1, "kai2020: %s is missing, or lacks some of its %0d x %0d values", path, COLUMNS, ROWS);
    end
  end

  function automatic bit [15:0] light(input int x, input int y);
    return from_file ? 16'(file_light[y*COLUMNS+x]) : 16'(4096 + 1021 * x + 4099 * y);
  endfunction
endmodule

`default_nettype wire
