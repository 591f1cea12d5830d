const passingRefusals = ['EPERM', 'EACCES', 'EBUSY']

/** In milliseconds: about two and a half seconds in all. */
const pauses = [5, 20, 50, 125, 300, 500, 500, 500, 500]

/**
 * Runs a rename or a removal, and tries again while it is refused. Windows refuses for as long as a virus scanner
 * or an editor has the file open, also through WSL or a shared folder.
 */
export function patiently(action: () => void): void {
  for (const pause of pauses) {
    try {
      action()
      return
    } catch (error) {
      if (!passingRefusals.includes((error as NodeJS.ErrnoException).code ?? '')) throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause)
    }
  }
  action()
}
