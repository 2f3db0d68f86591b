/** Whether a drag brings files. Which ones, the browser says only at the drop. */
export const bringsFiles = ({ dataTransfer }: DragEvent): boolean => !!dataTransfer?.types.includes('Files');
