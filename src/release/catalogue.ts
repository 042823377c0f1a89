// What the site's catalogue pages show, as plain data that is safe to publish.
export { describeComponent, type ComponentDescription } from '../read/describe-component.ts';
export {
  describeHook,
  describeMcpServer,
  describeRemote,
  type HookDescription,
  type McpServerDescription,
  type RemoteDescription,
} from './describe-declaration.ts';
export { installCommands, type InstallCommands } from './install.ts';
export { componentMentions, type Mentions } from './mentions.ts';
