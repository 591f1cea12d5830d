import { type Command, commonFlags, exitCodes, type Flag } from '../command.ts'

const { input, root, help } = commonFlags as Record<'input' | 'root' | 'help', Flag>

export const init: Command = {
  about: "Write a starter mapping, and print the lines for the bundler's configuration",
  findsInput: true,
  flags: { input, root, help },
  examples: [
    ['', "Find the project's description"],
    ['api/openapi.yaml', 'Use this one'],
  ],
  async run({ options }, terminal) {
    const { initProject } = await import('./project.ts')
    terminal.say(initProject({ root: options.root ?? '.', input: options.input }).message)
    return exitCodes.success
  },
}
