from springwb.cli import main

raise SystemExit(main())
