segsim_layer(trace
  SOURCES
    actions.c
    cells.c
    expect.c
    expect_fields.c
    header.c
    player.c
    recorder.c
    step.c
    trace.c
    transcript.c
    transfer_step.c
    words.c
    writer.c
  USES segsim_run segsim_report)
