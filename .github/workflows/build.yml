name: build

on: [push, pull_request]

permissions:
  contents: read

jobs:
  windows:
    runs-on: windows-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup default 1.95.0
      # A runner has no COM port, so the tests on pseudo-terminals are left out.
      - run: cargo test --locked
      - run: cargo build --locked --release
      - name: Read from the demo plant
        run: target/release/drivedesk.exe get --demo FU1 P102
      - name: Start the window
        # A runner has no OpenGL 2.0, so this may show the program's own message instead.
        run: |
          $window = Start-Process target/release/drivedesk-gui.exe --demo -PassThru
          Start-Sleep 15
          if ($window.HasExited) { exit 1 }
          Add-Type -AssemblyName System.Drawing, System.Windows.Forms
          $size = [Windows.Forms.Screen]::PrimaryScreen.Bounds.Size
          $picture = [Drawing.Bitmap]::new($size.Width, $size.Height)
          [Drawing.Graphics]::FromImage($picture).CopyFromScreen(0, 0, 0, 0, $size)
          $picture.Save("$PWD/windows.png")
          Stop-Process $window
      - run: Compress-Archive target/release/*.exe, README.md, LICENSE-*, docs, gsdml drivedesk-windows.zip
      - uses: actions/upload-artifact@v4
        with:
          name: windows
          path: |
            drivedesk-windows.zip
            windows.png

  linux:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    # .ci/run installs Debian 12's packages and boots its kernel. It also makes user and network
    # namespaces, which Ubuntu 24.04 and Docker refuse to an unprivileged process.
    container:
      image: rust:1.95.0-bookworm
      options: --privileged --init
    steps:
      - uses: actions/checkout@v4
      - run: rustup component add clippy rustfmt
      - run: .ci/run
      - run: packaging/linux/deb
      - uses: actions/upload-artifact@v4
        with:
          name: linux
          path: "*.deb"
